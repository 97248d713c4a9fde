import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { Readers } from "../../../src/hosts/browser/engine/readers";

const ends = fc.oneof(
  fc.nat(5).map((at) => [at, at]),
  fc.tuple(fc.nat(5), fc.nat(5)).map((pair) => pair.sort()),
  fc.constant([NaN, NaN]),
);
const cells = fc.record({
  sheetId: fc.constantFrom("a", "b"),
  range: fc
    .tuple(ends, ends)
    .map(([[startRow, endRow], [startColumn, endColumn]]) => ({ startRow, endRow, startColumn, endColumn })),
});
const indices = (first, last) => [0, 1, 2, 3, 4, 5].filter((at) => Number.isNaN(first) || (at >= first && at <= last));
const addresses = ({ sheetId, range }) =>
  indices(range.startRow, range.endRow).flatMap((row) =>
    indices(range.startColumn, range.endColumn).map((column) => `${sheetId}${row},${column}`),
  );

test("the readers of some cells are the formulas that share a cell with them, less those removed", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(6), cells), { maxLength: 20 }),
      fc.nat(6),
      cells,
      (reads, removed, searched) => {
        const readers = new Readers();
        readers.bulkInsert(reads.map(([id, read]) => ({ ...read, id })));
        readers.bulkRemove([{ id: removed }]);
        const expected = reads.filter(
          ([id, read]) => id !== removed && addresses(read).some((cell) => addresses(searched).includes(cell)),
        );
        expect(readers.bulkSearch([searched])).toEqual(new Set(expected.map(([id]) => id)));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
