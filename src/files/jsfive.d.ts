declare module "jsfive" {
  export class File {
    constructor(content: ArrayBuffer);
    get(dataset: string): { readonly value: number[] };
  }
}
