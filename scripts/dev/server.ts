import type { AddressInfo } from "node:net";
import webpack, { type Configuration, type MultiCompiler } from "webpack";
import WebpackDevServer from "webpack-dev-server";
import { createHandler, type Site } from "../../src/cli/serve/handler";
import type { Certificate, LocalServer } from "../../src/cli/serve/server";
import configs from "../../webpack.config.js";

/** Changes a page's settings so that it rebuilds quickly and maps to our sources. */
function forDevelopment(config: Configuration): Configuration {
  return {
    ...config,
    mode: "development",
    output: { ...config.output, chunkFilename: `${config.name}/[name].js` },
    // Univer is most of the browser sheet. In a file of its own, it is neither written nor mapped again after an edit.
    optimization: {
      splitChunks: {
        cacheGroups: { univer: { test: /node_modules/, name: "libraries", chunks: ({ name }) => name === "sheet" } },
      },
    },
    plugins: [
      ...config.plugins,
      new webpack.SourceMapDevToolPlugin({
        filename: "[file].map",
        exclude: /libraries/,
        moduleFilenameTemplate: "webpack:///[resource-path]",
      }),
    ],
    watchOptions: { ignored: /node_modules/ },
  };
}

export const pagesCompiler = (): MultiCompiler =>
  webpack(configs.filter(({ name }) => name === "excel" || name === "sheet").map(forDevelopment));

/** Serves the pages from webpack's memory. The product's own handler serves the rest: manifests, maps and side files. */
export async function startDevServer(
  compiler: MultiCompiler,
  site: Site,
  port: number,
  certificate?: Certificate,
): Promise<LocalServer> {
  const server = new WebpackDevServer(
    {
      host: "localhost",
      port,
      server: certificate ? { type: "https", options: certificate } : "http",
      hot: false,
      static: false,
      // Excel on the web reads the add-in's files from its own origin.
      devMiddleware: { stats: "minimal", headers: { "Access-Control-Allow-Origin": "*" } },
      setupMiddlewares: (middlewares) => [...middlewares, createHandler(site)],
    },
    compiler,
  );
  await server.start();
  const boundPort = (server.server.address() as AddressInfo).port;
  return { url: `${certificate ? "https" : "http"}://localhost:${boundPort}/`, close: () => void server.stop() };
}
