/** The certificate authorities that this machine trusts. They count besides the public ones built into Deno. */
import defer * as tls from "node:tls";
import { decodeLossy, ownVariable, quietly, readSavedText, sandbox } from "../../../runtime/base/mod.ts";
import { ifPossible } from "../../../runtime/files/mod.ts";

/** Debian, Arch and Alpine; Fedora, old and new; openSUSE; the BSDs. */
const BUNDLES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];
const PATH_SEPARATOR = Deno.build.os === "windows" ? ";" : ":";
const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g;

/** By the variables that name them. */
const stores = new Map<string, string[]>();

/** What `machineCertificates` depends on. */
export function storeSettings(): string {
  return JSON.stringify(["SSL_CERT_FILE", "SSL_CERT_DIR"].map(ownVariable));
}

/** In PEM form. What cannot be read, or may not be, is left out. */
export function machineCertificates(): string[] {
  return stores.getOrInsertComputed(storeSettings(), readStore);
}

function readStore(): string[] {
  const texts = [
    systemStore(),
    ...namedBy("SSL_CERT_FILE", (file) => [textOf(file)]),
    ...namedBy("SSL_CERT_DIR", (list) => list.split(PATH_SEPARATOR).flatMap(filesIn).map(textOf)),
  ];
  const all = [...new Set(texts.flatMap((text) => text?.match(CERTIFICATE) ?? []))];
  // One damaged certificate must not take the others with it.
  return areUsable(all) ? all : all.filter((certificate) => areUsable([certificate]));
}

function areUsable(caCerts: string[]): boolean {
  return quietly(() => (Deno.createHttpClient({ caCerts }).close(), true)) ?? false;
}

function systemStore(): string | undefined {
  if (Deno.build.os === "darwin" || Deno.build.os === "windows") {
    // The guard does not stand before this call, so Deno would prompt.
    const isGranted = Deno.permissions.querySync({ name: "sys" }).state === "granted";
    return isGranted ? tls.getCACertificates("system").join("\n") : undefined;
  }
  for (const path of BUNDLES) {
    const text = sandbox.asWard(() => textOf(path));
    if (text) return text;
  }
}

/** A script that may set the variable chooses the files, so then they are held to its grants. */
function namedBy<T>(variable: string, read: (value: string) => T[]): T[] {
  const value = ownVariable(variable);
  if (!value) return [];
  const isScriptsChoice = Deno.permissions.querySync({ name: "env", variable }).state === "granted";
  return isScriptsChoice ? read(value) : sandbox.asWard(() => read(value));
}

function textOf(path: string): string | undefined {
  return quietly(() => decodeLossy(readSavedText(Deno.readFileSync(path)).bytes));
}

function filesIn(directory: string): string[] {
  const entries = ifPossible(() => [...Deno.readDirSync(directory)]) ?? [];
  return entries.map(({ name }) => `${directory}/${name}`);
}
