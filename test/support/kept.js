// What a worker keeps from one test file to the next. This is loaded outside jest's sandbox, which each file has anew.

/** The next file starts at once, if there is one. Jest gives a worker that has finished half a second to exit. */
const WAIT_FOR_NEXT_FILE_MS = 200;

const kept = new Map();
let lastFileTimer;

function letGo(shouldGo) {
  for (const [name, thing] of kept) {
    if (!shouldGo(thing)) continue;
    kept.delete(name);
    void thing.value.then(thing.close, () => {});
  }
}

/** Resolves to what `make` gave under this name. It is closed after the first test file that does not ask for it. */
exports.keptBetweenFiles = (name, make, close) => {
  if (!kept.has(name)) kept.set(name, { value: make(), close });
  return Object.assign(kept.get(name), { isUsed: true }).value;
};

exports.fileStarts = () => {
  clearTimeout(lastFileTimer);
  for (const thing of kept.values()) thing.isUsed = false;
};

exports.fileEnds = () => {
  letGo(({ isUsed }) => !isUsed);
  if (kept.size > 0) lastFileTimer = setTimeout(() => letGo(() => true), WAIT_FOR_NEXT_FILE_MS);
};
