import path from "node:path";

/** Where the add-in asks for office.js, and the copy that the tests give it. */
export const OFFICE_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const OFFICE_FOLDER = path.resolve("node_modules/@microsoft/office-js/dist");
