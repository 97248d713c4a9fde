const { readFileSync } = require("node:fs");
const path = require("node:path");
const { transform } = require("esbuild");

const tsconfigRaw = readFileSync(path.join(__dirname, "../../tsconfig.json"), "utf8");

/** A loader that turns TypeScript into JavaScript with esbuild, as the tests' transform does. */
module.exports = function (source) {
  const done = this.async();
  const options = { loader: "default", sourcefile: this.resourcePath, sourcemap: this.sourceMap, target: "es2021" };
  transform(source, { ...options, tsconfigRaw }).then(
    ({ code, map }) => done(null, code, map ? JSON.parse(map) : undefined),
    done,
  );
};
