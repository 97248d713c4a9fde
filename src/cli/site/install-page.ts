// The page from which someone with only Excel installs the add-in. It is one file, with no script.
import { DOWNLOAD_SIZE, DOWNLOAD_URL } from "../../climate/maps/sources";
import { escapeXml } from "../../core/xml";
import { REFERENCE_PAGE } from "../../hosts/excel/help-links";
import { MAC_FOLDER, MANIFEST_NAME } from "../serve/sideload";
import { REGISTER_SCRIPT, REMOVE_SCRIPT } from "./windows-scripts";

export const INSTALL_PAGE = "install.html";
const REGISTER = "install-rainfade.cmd";
const REMOVE = "remove-rainfade.cmd";

export interface SiteFacts {
  /** It ends in a slash. */
  readonly baseUrl: string;
  readonly hasMaps: boolean;
  /** The starter workbook's name, where the site has one. */
  readonly starter?: string;
}

const STYLE = `
  :root { color-scheme: light dark }
  body { max-width: 46rem; margin: auto; padding: 1rem; font: 16px/1.5 "Segoe UI", system-ui, sans-serif }
  h2 { margin-top: 2rem; border-bottom: 2px solid #8886 }
  li { margin: 0.3rem 0 }
  code, pre { font: 14px/1.5 Consolas, Menlo, monospace; overflow-wrap: anywhere }
  pre { padding: 0.6rem; background: #8882; white-space: pre-wrap }
  summary { padding: 0.2rem 0; cursor: pointer }`;

const saveLink = (file: string, name = file): string => `<a href="${file}" download="${name}">${name}</a>`;
const list = (tag: "ol" | "ul", items: (string | false)[]): string =>
  `<${tag}>\n${items.flatMap((item) => (item ? `<li>${item}</li>\n` : [])).join("")}</${tag}>`;
const listing = (name: string, script: string): string =>
  `<details><summary>Read ${name}</summary><pre>${escapeXml(script.replaceAll("\r", ""))}</pre></details>`;

function installPage({ baseUrl, hasMaps, starter }: SiteFacts): string {
  const manifest = saveLink("manifest.xml", MANIFEST_NAME);
  const address = `<code>${escapeXml(baseUrl)}</code>`;
  const mapsHost = `<code>${new URL(DOWNLOAD_URL).host}</code>`;
  const chooseIt = "choose Rainfade under <b>Home &gt; Add-ins</b>";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Install Rainfade in Excel</title>
<link rel="icon" href="assets/icon-32.png">
<style>${STYLE}</style>
<main>
<h1>Install Rainfade in Excel</h1>
<p>Rainfade gives the rain fade of a satellite link as worksheet functions. It needs Microsoft 365, Excel 2021 or later,
or Excel on the web. With no Excel, use the <a href="./">browser sheet</a>.</p>
<p>These steps follow Microsoft's documentation and tools. They have not been tried in Excel.</p>
${baseUrl.startsWith("https:") ? "" : "<p><b>Excel needs HTTPS.</b> Start <code>rainfade --https</code>, and open this page there.</p>"}

<h2>Excel on the web</h2>
${list("ol", [
  `Save ${manifest}.`,
  "In a workbook, choose <b>Home &gt; Add-ins &gt; More Settings &gt; Upload My Add-in</b>, and the saved file.",
])}
<p>The add-in then lives in that browser only. Clearing the browser's site data removes it.</p>

<h2>Windows</h2>
${list("ol", [
  `Save ${manifest} and ${saveLink(REGISTER)} in one folder.`,
  `Double-click ${REGISTER}. The browser and Windows may each ask whether you trust it.`,
  `Close Excel, and ${starter ? `open ${saveLink(starter)}. Or start Excel, and ` : "start it again. Then "}${chooseIt}.`,
])}
<p>The script registers the add-in for you alone, and needs no administrator. ${saveLink(REMOVE)} takes it out again.</p>
${listing(REGISTER, REGISTER_SCRIPT)}
${listing(REMOVE, REMOVE_SCRIPT)}

<h2>Mac</h2>
${list("ol", [
  `Save ${manifest}.`,
  `In the Finder, choose <b>Go &gt; Go to Folder</b> and enter <code>${MAC_FOLDER.replace(/\/wef$/, "")}</code>.`,
  "Make a folder named <code>wef</code> there if there is none, and move the saved file into it.",
  `Restart Excel, and ${chooseIt}.`,
])}
<p>To remove the add-in, delete that file.</p>

<h2>Then</h2>
${list("ol", [
  "Open the pane by <b>Home &gt; Rainfade</b>.",
  !hasMaps &&
    `Under <b>Functions</b>, choose <b>Install the maps</b>. They are ${DOWNLOAD_SIZE}, and are downloaded once.`,
  `Type <code>=ITUR(3.141, 101.687, 20, 77.5, 0.1, "H")</code> in a cell. That is the fade in dB exceeded for 0.1 % of the
year at Kuala Lumpur, at 20 GHz and an elevation of 77.5°. Where Excel has a decimal comma, type 3,141 and put semicolons between the arguments.`,
])}
<p>${starter ? `${saveLink(starter)} has the five functions, a station table and a chart. ` : ""}The
<a href="${REFERENCE_PAGE}">reference</a> describes every function. If a formula shows #NAME?, ${chooseIt} again and
restart Excel. Install the add-in in one way only, since two copies would claim the same names.</p>

<h2>For an administrator</h2>
${list("ul", [
  `<b>What is deployed</b> is one <a href="manifest.xml">manifest</a>, which names static files at ${address}. It lets the
add-in read and write the open workbook. To give it to users, upload it under <b>Integrated apps</b> in the Microsoft 365
admin center.`,
  `<b>No workbook data leaves the machine.</b> There is no back end, account or telemetry. The add-in fetches its own files
from this site, and office.js from Microsoft. It fetches ${hasMaps ? "maps and " : ""}towns in tiles, so this site's log shows a
station's region, to 1.5° at best.`,
  !hasMaps &&
    `<b>The ITU's maps</b> are fetched from ${mapsHost} when the user asks, checked against fixed checksums, and kept in the
browser's storage. Where that host is blocked, the user can pick a folder that holds a copy.`,
  `<b>Policy can forbid sideloading</b>, which is what the steps above do. The admin center is then the only way.`,
])}
</main>
</html>
`;
}

/** The page and its scripts, by their names in the web root. */
export function installFiles(site: SiteFacts): Map<string, string> {
  return new Map([
    [INSTALL_PAGE, installPage(site)],
    [REGISTER, REGISTER_SCRIPT],
    [REMOVE, REMOVE_SCRIPT],
  ]);
}
