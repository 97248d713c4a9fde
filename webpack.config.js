// Rspack reads this. It is webpack written in Rust, with the same settings, and builds several times as fast.
const path = require("node:path");
const rspack = require("@rspack/core");

const { minifyFor } = require("./scripts/build/minify.js");

const here = (...parts) => path.resolve(__dirname, ...parts);

/** Excel for Mac runs the system's WebKit. This is that of macOS 12.3, the oldest that docs/install.md promises. */
const OLDEST_SAFARI = "safari15.4";

function common(name) {
  return {
    name,
    mode: "production",
    context: __dirname,
    devtool: false,
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      // satellite.js has WebAssembly builds that we do not use, and that cannot be bundled for a page.
      alias: { "#wasm-single-thread": false, "#wasm-multi-thread": false },
    },
    module: {
      rules: [
        // `npm test` checks the types once, for all bundles.
        { test: /\.tsx?$/, loader: here("scripts/build/strip-types.js") },
        // Rspack's own loading of a style sheet does not say which file failed.
        { test: /\.css$/, use: [rspack.CssExtractRspackPlugin.loader, "css-loader"] },
        // All that it imports late is hyphenation patterns, 6 MB that only Univer's word processor asks for.
        { test: /@univerjs[\\/]engine-render[\\/]/, parser: { import: false } },
      ],
    },
    optimization: { minimizer: [minifyFor(OLDEST_SAFARI)] },
    performance: false,
  };
}

function page(name, script, html, options) {
  return {
    ...common(name),
    entry: { [script]: `./src/entry/${name}.ts` },
    output: {
      path: here("dist/web"),
      filename: "[name].js",
      chunkFilename: `${name}/[name].[contenthash:8].js`,
      uniqueName: name,
    },
    plugins: [
      new rspack.CssExtractRspackPlugin({ chunkFilename: `${name}/[name].[contenthash:8].css` }),
      new rspack.HtmlRspackPlugin({ template: `./src/entry/${name}.html`, filename: html, hash: true, ...options }),
    ],
  };
}

function program(name, output) {
  return {
    ...common(name),
    target: "node20",
    entry: `./src/entry/${name}.ts`,
    output: { path: here("dist"), chunkFilename: `${name}/[name].js`, ...output },
    externals: { "office-addin-dev-certs": "commonjs office-addin-dev-certs" },
    optimization: { minimize: false },
  };
}

module.exports = [
  page("excel", "functions", "taskpane.html", { scriptLoading: "blocking" }),
  page("sheet", "sheet", "index.html"),
  // One file, so that a program which bundles the library gets all of it.
  program("library", { filename: "index.js", asyncChunks: false, library: { type: "commonjs2" } }),
  {
    ...program("cli", { filename: "cli.js" }),
    plugins: [new rspack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true })],
  },
];
