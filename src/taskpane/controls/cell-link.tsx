import type { VNode } from "preact";
import { type CellPlace, placeAddress } from "../../workbook/formula/references";
import { useServices } from "../services";
import { Button } from "./basics";

/** A cell's address, which selects the cell. If its sheet has gone, nothing happens. */
export function CellLink({ cell }: { cell: CellPlace }): VNode {
  const { inspection } = useServices().host;
  return (
    <Button look="link" title="Go to this cell" onClick={() => void inspection.select(cell).catch(() => undefined)}>
      {placeAddress(cell)}
    </Button>
  );
}
