// The lock names no registry, so `npm ci` asks one where each package is, which takes as long as the install itself.
// A first install spares those questions: it runs in a folder of its own, on a copy of the lock that has the addresses.
import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

const STAGING = path.join(".cache", "install");

/** Where a registry that is laid out as npm's own keeps a package. `name` is in the lock only for an alias. */
function addressOf(folder, { name = folder.split("node_modules/").pop(), version }, npmConfig) {
  const registry = npmConfig[`${name.split("/")[0]}:registry`] ?? npmConfig.registry;
  return `${registry.replace(/\/$/, "")}/${name}/-/${name.split("/").pop()}-${version}.tgz`;
}

function withAddresses(lock, npmConfig) {
  const packages = Object.entries(lock.packages).map(([folder, entry]) => [
    folder,
    folder ? { resolved: addressOf(folder, entry, npmConfig), ...entry } : entry,
  ]);
  return { ...lock, packages: Object.fromEntries(packages) };
}

/** Makes node_modules with this `npm ci` command, or returns false and leaves none. npm still checks every hash. */
export function tryFirstInstall(lock, command) {
  const clear = () => rmSync(STAGING, { recursive: true, force: true, maxRetries: 3 });
  try {
    const npmConfig = JSON.parse(execSync("npm config list --json", { stdio: "pipe", encoding: "utf8" }));
    clear();
    mkdirSync(STAGING, { recursive: true });
    for (const file of ["package.json", ".npmrc"].filter(existsSync)) copyFileSync(file, path.join(STAGING, file));
    writeFileSync(path.join(STAGING, "package-lock.json"), JSON.stringify(withAddresses(lock, npmConfig)));
    // The caller's plain install retries, and explains a failure.
    execSync(`${command} --fetch-retries=0`, { cwd: STAGING, stdio: "ignore" });
    renameSync(path.join(STAGING, "node_modules"), "node_modules");
    return true;
  } catch {
    return false;
  } finally {
    clear();
  }
}
