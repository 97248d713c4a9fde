// The options with which the user says how a table is laid out, for station lists and gauge records alike.
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../core/errors";
import { quoted } from "../core/notation/number";
import type { Preview } from "../files/preview";
import { ChoiceNeeded, columnLetters } from "../files/table";
import { wordsOf } from "../files/values";

/** Each role by the name that `--column` takes. */
type RoleNames<Role> = Readonly<Record<string, Role>>;

function parseRow(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Write the number of a line or row, or 0 for no header.");
}

export function addColumnOptions(command: Command, roles: RoleNames<string>): Command {
  return command
    .option("--header-row <number>", "the line or row that has the headings, or 0 for none", parseRow)
    .option(
      "--column <role=column>",
      `what a column, given by its heading or letter, holds: ${Object.keys(roles).join(", ")} (repeatable)`,
      (value, earlier: string[] = []) => [...earlier, value],
    );
}

export const headingsOf = (columns: readonly { heading: string }[]): string =>
  columns.map(({ heading }) => quoted(heading)).join(", ");

export function rolesFrom<Role>(
  settings: readonly string[],
  roles: RoleNames<Role>,
  { columns }: Preview<Role>,
): Record<number, Role> {
  const entries = settings.map((setting) => {
    const [, name = "", column = ""] = /^([^=]*)=(.*)$/.exec(setting) ?? [];
    const role = new Map(Object.entries(roles)).get(name.trim().toLowerCase());
    if (!role)
      throw new InputError(
        `--column takes ROLE=COLUMN, not ${quoted(setting)}. The roles are ${Object.keys(roles).join(", ")}.`,
      );
    const byHeading = columns.findIndex(({ heading }) => wordsOf(heading) === wordsOf(column));
    const index = byHeading >= 0 ? byHeading : columns.findIndex((_, at) => columnLetters(at) === column.toUpperCase());
    if (index >= 0) return [index, role] as const;
    throw new InputError(`There is no column ${quoted(column)}, only ${headingsOf(columns)}.`);
  });
  return Object.fromEntries(entries);
}

/** The options that are not simply named after their choice. */
const FLAGS: Record<string, string | undefined> = {
  roles: "--column ROLE=COLUMN, --header-row NUMBER",
  heightUnit: "--height-unit m|km|ft",
  zeroHeight: "--zero-height unknown|sea-level",
  decimalMark: "--decimal-mark point|comma",
  swap: "--swap or --no-swap",
  angles: "--angles decimal|dd.mm|dd.mmss|ddmm|ddmmss",
  conversion: "--convert A,B",
  flags: "--gap-flags, --dry-flags",
};

/** A message, with the option that makes the choice. */
export function withFlag(message: string, choice: string | undefined): string {
  if (!choice) return message;
  return `${message} (${FLAGS[choice] ?? `--${choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`})`;
}

export function rethrowWithFlag(error: unknown): never {
  throw error instanceof ChoiceNeeded ? new InputError(withFlag(error.message, error.choice)) : error;
}
