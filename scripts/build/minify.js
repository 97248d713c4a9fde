const { Compilation, sources } = require("@rspack/core");
const { transform } = require("esbuild");

/** Keeps the minifier's helpers out of the page's globals. Its own "iife" would have browsers read the sheet twice. */
const OWN_SCOPE = { banner: "(function(){", footer: "})();" };
const STEP = { name: "minify", stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE };

/** Minifies the scripts with esbuild, which also rewrites the libraries' syntax where it is too new for `target`. */
exports.minifyFor = (target) => (compiler) =>
  compiler.hooks.compilation.tap(STEP.name, (compilation) =>
    compilation.hooks.processAssets.tapPromise(STEP, async () => {
      const scripts = compilation.getAssets().filter(({ name }) => name.endsWith(".js"));
      await Promise.all(
        scripts.map(async ({ name, source }) => {
          const { code } = await transform(source.source(), { minify: true, target, ...OWN_SCOPE });
          compilation.updateAsset(name, new sources.RawSource(code));
        }),
      );
    }),
  );
