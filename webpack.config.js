const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const webpack = require("webpack");

const here = (...parts) => path.resolve(__dirname, ...parts);

/** Excel for Mac runs the system's WebKit. This is that of macOS 12.3, the oldest that docs/install.md promises. */
const OLDEST_SAFARI = "safari15.4";

/** Keeps the minifier's helpers out of the page's globals. Its own "iife" would have browsers read the sheet twice. */
const OWN_SCOPE = { format: undefined, banner: "(function(){", footer: "})();" };

function common(name) {
  return {
    name,
    mode: "production",
    context: __dirname,
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      // satellite.js has WebAssembly builds that we do not use, and that webpack cannot bundle for a page.
      alias: { "#wasm-single-thread": false, "#wasm-multi-thread": false },
    },
    module: {
      rules: [
        // `npm test` checks the types once, for all bundles.
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: "es2021" } },
        { test: /\.css$/, use: [CssPlugin.loader, "css-loader"] },
        { test: /@univerjs[\\/]engine-formula[\\/]/, loader: here("scripts/build/plain-fields.js") },
        // All that it imports late is hyphenation patterns, 6 MB that only Univer's word processor asks for.
        { test: /@univerjs[\\/]engine-render[\\/]/, parser: { import: false } },
      ],
    },
    optimization: {
      // The minifier sees the libraries too, and rewrites their newer syntax.
      minimizer: [new EsbuildPlugin({ target: OLDEST_SAFARI, ...OWN_SCOPE })],
    },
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
      new CssPlugin({ chunkFilename: `${name}/[name].[contenthash:8].css` }),
      new HtmlPlugin({ template: `./src/entry/${name}.html`, filename: html, hash: true, ...options }),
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
    plugins: [new webpack.BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true })],
  },
];
