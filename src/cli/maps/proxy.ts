import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { InputError } from "../../core/errors";

/** A setting of npm's: from the environment, where `npm start` puts it, or else from the user's .npmrc. */
function npmSetting(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const file = env.npm_config_userconfig ?? path.join(homedir(), ".npmrc");
  const line = new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*"?([^"\\r\\n]*)`, "m");
  const value =
    env[`npm_config_${name.replace("-", "_")}`] ||
    (existsSync(file) ? line.exec(readFileSync(file, "utf8"))?.[1].trim() : undefined);
  return value === "null" || value === "false" ? undefined : value;
}

export interface ProxySettings {
  /** "" for none. */
  readonly proxy: string;
  /** The hosts to reach directly, in the form of NO_PROXY. */
  readonly noProxy: string;
}

/** The user's settings for an address. They are gathered here because undici does not know npm's. */
export function proxySettings(url: URL, env: NodeJS.ProcessEnv): ProxySettings {
  const noProxy = env.no_proxy || env.NO_PROXY || npmSetting("noproxy", env) || "";
  const secure = url.protocol === "https:" && (env.https_proxy || env.HTTPS_PROXY || npmSetting("https-proxy", env));
  const setting = secure || env.http_proxy || env.HTTP_PROXY || npmSetting("proxy", env);
  if (!setting) return { proxy: "", noProxy };

  const proxy = setting.includes("://") ? setting : `http://${setting}`;
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy)) {
    // The setting is not quoted, since it may hold a password.
    throw new InputError("The proxy setting (HTTPS_PROXY, HTTP_PROXY or npm's) is not like http://host:port.");
  }
  return { proxy, noProxy };
}
