// The source files in a folder that the user picked. They are found by name, so any folder above them will do.
import { isIntact, type SourceFile } from "../../climate/maps/sources";
import { filesOf, type Recipe } from "../../files/map-recipes";

const candidatesFor = (copy: readonly File[], { path }: SourceFile): File[] =>
  copy.filter(({ name }) => path.endsWith(`/${name}`));

/** The recipes whose files the copy holds. It may lack those of an optional one. */
export function recipesIn(copy: readonly File[], recipes: readonly Recipe[]): Recipe[] {
  const isMissing = (file: SourceFile): boolean => candidatesFor(copy, file).length === 0;
  const required = filesOf(recipes.filter(({ optionalTitle }) => !optionalTitle));
  const missing = required.filter(isMissing);
  if (missing.length > 0) {
    throw new Error(
      `That folder lacks ${missing.length} of the ${required.length} map files, such as ${missing[0].path}. ` +
        "It should hold a copy of ITU-Rpy's folder itur/data.",
    );
  }
  return recipes.filter(({ files }) => !files.some(isMissing));
}

export async function readFromCopy(copy: readonly File[], file: SourceFile): Promise<Uint8Array> {
  for (const candidate of candidatesFor(copy, file).filter(({ size }) => size === file.bytes)) {
    const content = new Uint8Array(await candidate.arrayBuffer());
    if (await isIntact(content, file)) return content;
  }
  throw new Error(`${file.path} in that folder has the wrong SHA-256 checksum: it is damaged, or of another edition.`);
}
