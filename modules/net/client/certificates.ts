/** The certificate authorities that this machine trusts. They count besides the public ones built into Deno. */
import defer * as tls from "node:tls";
import { ownVariable } from "../../../runtime/own_variable.ts";
import { readSystemFile } from "../../host/system.ts";

/** Debian, Arch and Alpine; Fedora, old and new; openSUSE; the BSDs. */
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

export function storeLocations(): { file?: string; directories?: string } {
  return { file: ownVariable("SSL_CERT_FILE"), directories: ownVariable("SSL_CERT_DIR") };
}

/** In PEM form. What cannot be read, or may not be, is left out. */
export function machineCertificates(): string[] {
  const { file, directories = "" } = storeLocations();
  const inDirectories = directories.split(Deno.build.os === "windows" ? ";" : ":").flatMap(filesIn);
  const texts = [systemStore(), ...[file, ...inDirectories].map((path) => path && readSystemFile(path))];
  return [...new Set(texts.flatMap((text) => text?.match(CERTIFICATE) ?? []))];
}

function systemStore(): string | undefined {
  if (Deno.build.os === "darwin" || Deno.build.os === "windows") {
    const isGranted = Deno.permissions.querySync({ name: "sys" }).state === "granted";
    return isGranted ? tls.getCACertificates("system").join("\n") : undefined;
  }
  for (const path of BUNDLES) {
    const text = readSystemFile(path);
    if (text) return text;
  }
}

function filesIn(directory: string): string[] {
  if (!directory || Deno.permissions.querySync({ name: "read", path: directory }).state !== "granted") {
    return [];
  }
  try {
    return Array.from(Deno.readDirSync(directory), ({ name }) => `${directory}/${name}`);
  } catch {
    return [];
  }
}
