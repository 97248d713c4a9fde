import { capitalised } from "../core/words";
import type { CellError } from "../functions/runtime/cells";
import { RAIN_MODELS } from "../propagation/rain-models";
import { PAPER } from "../study/models";
import type { Study } from "../study/study";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** "A, B, C and 12 more". */
export function listed(names: readonly string[], most = 3): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest.toLocaleString("en")} more` : "");
}

/** "A, B and C". */
export function joined(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words.join("");
}

/** An error as a sentence without the name of its argument, which means nothing away from a formula. */
export function reasonOf({ message, cause }: CellError): string {
  const reason = cause?.reason ?? message;
  return /^(is|has) /.test(reason) ? message : capitalised(reason);
}

export function positionText(latitudeDeg: number, longitudeDeg: number, decimals = 3): string {
  const part = (deg: number, signs: string): string => `${Math.abs(deg).toFixed(decimals)}°${signs[deg < 0 ? 1 : 0]}`;
  return `${part(latitudeDeg, "NS")} ${part(longitudeDeg, "EW")}`;
}

/** Lower case without accents, so that "sao" finds São and "tromso" Tromsø. */
export function folded(text: string): string {
  const plain: Record<string, string> = { ø: "o", ł: "l", đ: "d", ð: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe", þ: "th" };
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]|['’‘ʻ`.]/g, "")
    .replace(/[øłđðıßæœþ-]/g, (letter) => plain[letter] ?? " ");
}

export function pointingText(pointing: Study["pointing"]): string {
  if (pointing.kind === "elevation") return `elevation ${pointing.elevationDeg}°`;
  const { satelliteLongitudeDeg } = pointing;
  return `satellite at ${Math.abs(satelliteLongitudeDeg)}°${satelliteLongitudeDeg < 0 ? "W" : "E"}`;
}

export function modelTitle(model: string): string {
  if (model === PAPER) return "the paper's choice";
  return RAIN_MODELS.find(({ name }) => name === model)?.title ?? model;
}
