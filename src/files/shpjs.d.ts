declare module "shpjs" {
  export function parseShp(shp?: Uint8Array, prj?: Uint8Array): unknown[];
  export function parseDbf(dbf: Uint8Array, encoding: Uint8Array | string): unknown[];
  export function combine(parts: [geometries: unknown[], properties?: unknown[]]): unknown;
}
