import CRC32 from "crc-32";
import { escapeXml } from "../../core/xml";
import {
  BASELINE_DROP,
  type Drawing,
  FONT_FAMILY,
  HALO_WIDTH,
  INK,
  type Line,
  type DrawnShape,
  type TextShape,
  WHITE,
} from "./shapes";

type Attributes = Record<string, string | number | undefined>;

const short = (length: number): number => Math.round(length * 100) / 100;

function element(name: string, attributes: Attributes, content = ""): string {
  const given = Object.entries(attributes).map(([key, value]) => (value === undefined ? "" : ` ${key}="${value}"`));
  return `<${name}${given.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

function pathData(lines: readonly Line[]): string {
  return lines.map((line) => `M${line.map(([x, y]) => `${short(x)},${short(y)}`).join(" ")}`).join("");
}

/** The halo is an element of its own, as Word and some drawing programs ignore paint-order. */
function textElements({ text, at, size, anchor, isBold, hasHalo, angleDeg }: TextShape): string {
  const place = {
    x: short(at[0]),
    y: short(at[1] + BASELINE_DROP * size),
    "font-size": size,
    "font-weight": isBold ? "bold" : undefined,
    "text-anchor": anchor,
    transform: angleDeg ? `rotate(${short(angleDeg)} ${short(at[0])} ${short(at[1])})` : undefined,
  };
  const halo = { ...place, fill: WHITE, stroke: WHITE, "stroke-width": HALO_WIDTH, "aria-hidden": "true" };
  const content = escapeXml(text);
  return (hasHalo ? element("text", halo, content) : "") + element("text", { ...place, fill: INK }, content);
}

export function svgOf({ width, height, description, shapes }: Drawing): string {
  const markup = (shape: DrawnShape): string => {
    if (shape.kind === "text") return textElements(shape);
    if (shape.kind === "path") {
      const { lines, fill = "none", stroke, strokeWidth, opacity } = shape;
      if (lines.length === 0) return "";
      return element("path", { fill, stroke, "stroke-width": strokeWidth, opacity, d: pathData(lines) });
    }
    const outline = element("path", { "clip-rule": "evenodd", d: pathData(shape.rings) });
    const content = shape.shapes.map(markup).join("\n");
    // The id is a checksum, so that two figures in one page do not take each other's clip.
    const id = `clip-${(CRC32.str(description + outline + content) >>> 0).toString(36)}`;
    return element("clipPath", { id }, outline) + element("g", { "clip-path": `url(#${id})` }, content);
  };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "font-family": FONT_FAMILY,
    "fill-rule": "evenodd",
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  };
  const parts = [element("title", {}, escapeXml(description)), element("rect", { width, height, fill: WHITE })];
  return `${element("svg", root, [...parts, ...shapes.map(markup)].join("\n"))}\n`;
}
