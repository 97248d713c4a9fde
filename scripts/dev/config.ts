import path from "node:path";
import { SourceMapDevToolPlugin, type Configuration } from "@rspack/core";

/** A page's production configuration, changed to rebuild quickly, map to our sources and reload itself. */
export function forDevelopment(config: Configuration): Configuration {
  const reload = `${path.join(__dirname, "reload.js")}?${config.name}`;
  return {
    ...config,
    mode: "development",
    entry: Object.fromEntries(Object.entries(config.entry).map(([name, file]) => [name, [reload, file]])),
    output: { ...config.output, chunkFilename: `${config.name}/[name].js` },
    // Univer is most of the browser sheet. In a file of its own, it is neither written nor mapped again after an edit.
    optimization: {
      splitChunks: {
        cacheGroups: { univer: { test: /node_modules/, name: "libraries", chunks: ({ name }) => name === "sheet" } },
      },
    },
    plugins: [
      ...config.plugins,
      new SourceMapDevToolPlugin({
        filename: "[file].map",
        exclude: /libraries/,
        moduleFilenameTemplate: "webpack:///[resource-path]",
      }),
    ],
    watchOptions: { ignored: /node_modules/, aggregateTimeout: 100 },
  };
}
