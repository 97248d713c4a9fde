import type { VNode } from "preact";
import { useEffect, useId, useRef } from "preact/hooks";
import type { Preview } from "../../files/preview";
import { Section } from "../controls/basics";
import "./raw-grid.css";

interface Layout<Role> {
  headerRow?: number;
  roles?: Readonly<Record<number, Role>>;
}

interface RawGridProps<Role extends string> {
  preview: Preview<Role>;
  labels: Record<Role, string>;
  choices: Layout<Role>;
  onChange: (choices: Layout<Role>) => void;
}

/** The first rows as the file has them, in which the user picks the header and the role of each column. */
export function RawGrid<Role extends string>({ preview, labels, choices, onChange }: RawGridProps<Role>): VNode {
  const { rows, columns } = preview;
  const headerRow = choices.headerRow ?? preview.headerRow;
  const group = useId();
  const box = useRef<HTMLDivElement>(null);
  // The data is at the bottom, under any number of titles.
  useEffect(() => box.current?.scrollTo({ top: box.current.scrollHeight }), []);
  const roleOf = (column: number): Role | undefined => choices.roles?.[column] ?? columns.at(column)?.role;
  const headerChoice = (line: number, text: string): VNode => (
    <label>
      <input
        type="radio"
        name={group}
        checked={line === headerRow}
        aria-label={line > 0 ? `Header in row ${line}` : "No header"}
        onChange={() => onChange({ headerRow: line, roles: undefined })}
      />
      {text}
    </label>
  );

  return (
    <Section title="How the rows were read">
      <p class="rf-hint">Pick the header row on the left, and what each column holds at the top.</p>
      <div class="rf-raw" ref={box} role="group" aria-label="The first rows" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">{headerChoice(0, "None")}</th>
              {columns.map(({ heading }, column) => (
                <th scope="col">
                  <select
                    aria-label={heading}
                    class={roleOf(column) === "ignore" ? "rf-unused" : undefined}
                    value={roleOf(column)}
                    onChange={({ currentTarget }) =>
                      onChange({ roles: { ...choices.roles, [column]: currentTarget.value as Role } })
                    }
                  >
                    {Object.entries<string>(labels).map(([role, label]) => (
                      <option value={role}>{label}</option>
                    ))}
                  </select>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ line, cells, isData }) => (
              <tr key={line} class={line === headerRow ? "rf-header-row" : isData ? undefined : "rf-unused"}>
                <th scope="row">{line > 0 && headerChoice(line, String(line))}</th>
                {cells.map((cell, column) => (
                  <td
                    title={cell}
                    colSpan={cells.length === 1 ? columns.length : undefined}
                    class={isData && roleOf(column) === "ignore" ? "rf-unused" : undefined}
                  >
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
