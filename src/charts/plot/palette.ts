import type { Theme } from "./spec";

export const INK = {
  light: { text: "#242424", grid: "#e0e0e0" },
  dark: { text: "#e6e6e6", grid: "#484848" },
} as const;

/** A brightness out of 255. A darker line is lost on a dark background, and a higher limit makes the two blues look alike. */
const LEAST_LUMA_ON_DARK = 115;

export function seriesColour(colour: string, theme: Theme): string {
  const channels = [1, 3, 5].map((start) => parseInt(colour.slice(start, start + 2), 16));
  const luma = 0.299 * channels[0] + 0.587 * channels[1] + 0.114 * channels[2];
  if (theme === "light" || luma >= LEAST_LUMA_ON_DARK) return colour;
  const white = (LEAST_LUMA_ON_DARK - luma) / (255 - luma);
  const lightened = channels.map((channel) => Math.round(channel + white * (255 - channel)));
  return `#${lightened.map((channel) => channel.toString(16).padStart(2, "0")).join("")}`;
}
