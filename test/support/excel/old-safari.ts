/** The oldest WebKit that we support, that of macOS 12.3. webpack.config.js and docs/install.md name it too. */
export const OLDEST_SAFARI = "15.4";

const members = (owner, names) => names.split(" ").map((name) => `${owner}.${name}`);

/** Built-ins that came to Safari after that version. */
export const NEWER_BUILT_INS = [
  ...members("Array.prototype", "toSorted toReversed toSpliced"),
  ...members("String.prototype", "isWellFormed toWellFormed"),
  ...members(
    "Set.prototype",
    "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom",
  ),
  ...members("Map.prototype", "getOrInsert getOrInsertComputed"),
  ...members("ArrayBuffer.prototype", "transfer transferToFixedLength"),
  ...members("Uint8Array.prototype", "toBase64 toHex"),
  ...members("Element.prototype", "checkVisibility computedStyleMap"),
  ...members("HTMLElement.prototype", "showPopover togglePopover attachInternals"),
  ...members("HTMLInputElement.prototype", "showPicker"),
  ...members("HTMLFormElement.prototype", "requestSubmit"),
  ...members("HTMLCanvasElement.prototype", "transferControlToOffscreen"),
  ...members("CanvasRenderingContext2D.prototype", "roundRect createConicGradient"),
  ...members("Blob.prototype", "bytes"),
  ...members("Response.prototype", "bytes"),
  ...members("AbortSignal", "timeout any"),
  ...members("Promise", "withResolvers try"),
  ...members("URL", "canParse parse"),
  ...members("Math", "sumPrecise f16round"),
  ..."Array.fromAsync Object.groupBy Map.groupBy RegExp.escape Error.isError Uint8Array.fromBase64".split(" "),
  ..."CompressionStream DecompressionStream OffscreenCanvas Float16Array requestIdleCallback Temporal".split(" "),
];

/** No search of the text can tell these from other methods. TypeScript's `lib` keeps them out of our source. */
const COMMON_NAMES = [
  ...members("Iterator.prototype", "map filter flatMap take drop reduce forEach some every find toArray"),
  "Array.prototype.with",
];

/** A script that takes all of those away from a page or a worker. */
export const REMOVE_NEWER_BUILT_INS = `for (const name of ${JSON.stringify([...NEWER_BUILT_INS, ...COMMON_NAMES])}) {
  const path = name.split(".");
  const key = path.pop();
  delete path.reduce((owner, part) => owner?.[part], globalThis)?.[key];
}`;
