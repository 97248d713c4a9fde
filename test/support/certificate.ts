import { createCA, createCert } from "mkcert";

/** A certificate for localhost from an authority that nothing trusts, and that authority as `ca`. */
export async function throwAwayCertificate() {
  const ca = await createCA({ organization: "Test", countryCode: "MY", state: "-", locality: "-", validity: 1 });
  return { ...(await createCert({ ca, domains: ["localhost", "127.0.0.1"], validity: 1 })), ca: ca.cert };
}
