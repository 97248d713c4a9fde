import { existsSync } from "node:fs";
import path from "node:path";

export const OFFICE_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const OFFICE_FOLDER = path.resolve("node_modules/@microsoft/office-js/dist");

/** Answers the page from folders, with office.js from node_modules. No request reaches a network. */
export function routeToFolders(page, { url: baseUrl, folder: webRoot, mapsFolder, requests, blocked }) {
  const folders = [
    [OFFICE_URL, OFFICE_FOLDER],
    [`${baseUrl}maps/`, mapsFolder],
    [baseUrl, webRoot],
  ];
  return page.route("**/*", (route) => {
    const [url] = route.request().url().split("?");
    const [start, folder] = folders.find(([candidate]) => url.startsWith(candidate)) ?? [];
    if (!start) {
      blocked.push(url);
      return route.abort();
    }
    if (start !== OFFICE_URL) requests.push(url.slice(baseUrl.length));
    const file = folder && path.join(folder, url.slice(start.length));
    return route.fulfill(file && existsSync(file) ? { path: file } : { status: 404 });
  });
}
