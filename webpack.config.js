// scripts/build.ts and scripts/dev.ts run these, and write the files that lie beside the bundles.
const path = require("node:path");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const MiniCssExtractPlugin = require("mini-css-extract-plugin");
const { BannerPlugin } = require("webpack");

const here = (...parts) => path.resolve(__dirname, ...parts);

/** Excel for Mac runs the system's WebKit. This is that of macOS 12.3, the oldest that docs/install.md promises. */
const OLDEST_SAFARI = "safari15.4";

function common(name) {
  return {
    name,
    mode: "production",
    context: __dirname,
    devtool: false,
    cache: {
      type: "filesystem",
      cacheDirectory: here(".cache/webpack"),
      buildDependencies: { settings: [__filename, here("tsconfig.json")] },
    },
    resolve: {
      extensions: [".ts", ".tsx", ".js"],
      // satellite.js has WebAssembly builds that we do not use, and that cannot be bundled for a page.
      alias: { "#wasm-single-thread": false, "#wasm-multi-thread": false },
    },
    module: {
      rules: [
        // `npm test` checks the types once, for all bundles.
        { test: /\.tsx?$/, loader: "ts-loader", options: { transpileOnly: true } },
        { test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] },
        // zip.js notes its own address, which webpack would fill in with the path on the computer that built it.
        {
          test: /zip-core-base\.js$/,
          loader: "esbuild-loader",
          options: { target: "esnext", define: { "import.meta.url": "undefined" } },
        },
        // All that this imports lazily is hyphenation patterns, 6 MB that only Univer's word processor asks for.
        { test: /@univerjs[\\/]engine-render[\\/]/, parser: { import: false } },
      ],
    },
    // The minifier also rewrites the libraries' syntax where it is too new for the target.
    optimization: { minimizer: [new EsbuildPlugin({ target: OLDEST_SAFARI })] },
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
      new MiniCssExtractPlugin({ chunkFilename: `${name}/[name].[contenthash:8].css` }),
      new HtmlWebpackPlugin({ template: `./src/entry/${name}.html`, filename: html, hash: true, ...options }),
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
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true })],
  },
];
