const { AsyncLocalStorage } = require("node:async_hooks");
const { runInContext } = require("node:vm");
const { TestEnvironment } = require("jest-environment-node");
const { fileEnds, fileStarts, keptBetweenFiles } = require("./kept");

/** The language's own, which no test replaces. Fake timers replace `Date`, so it is not here. */
const BUILT_INS =
  `Array BigInt Boolean DataView Error Float32Array Float64Array Int8Array Int16Array Int32Array JSON Map Math
  Number Object Promise Reflect RegExp Set String Symbol Uint8Array Uint16Array Uint32Array WeakMap WeakSet isFinite isNaN
  parseFloat parseInt`.split(/\s+/);

// Jest makes one of these for each test file and never disables it. In Node 20 every promise pays for each of them.
const storagesInUse = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...values) {
  storagesInUse.add(this);
  return run.apply(this, values);
};

module.exports = class extends TestEnvironment {
  constructor(...values) {
    super(...values);
    // Jest's sandbox looks each global up through a proxy, which makes a loop that names `Math` many times slower.
    // A constant of the same name is found first.
    runInContext(`const { ${BUILT_INS.join()} } = globalThis;`, this.context);
    Object.assign(this.global, { requireOncePerWorker: require, keptBetweenFiles });
    fileStarts();
  }

  async teardown() {
    await super.teardown();
    storagesInUse.forEach((storage) => storage.disable());
    storagesInUse.clear();
    fileEnds();
  }
};
