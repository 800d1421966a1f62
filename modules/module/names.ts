/** The names that modules are required by. */

const SUFFIXES = [".git", ".lua", ".zip", ".tar.gz", ".tgz"];

/** Without surrounding space, query, fragment and final slashes. */
export function normalizeUrl(url: string): string {
  const address = url.trim().split(/[?#]/, 1)[0];
  let end = address.length;
  while (address[end - 1] === "/") end--;
  return address.slice(0, end);
}

export function nameInUrl(url: string): string {
  const last = normalizeUrl(url).split(/[:/]/).at(-1)!;
  return SUFFIXES.reduce(
    (name, suffix) => name.endsWith(suffix) ? name.slice(0, -suffix.length) : name,
    last,
  );
}

/** A Lua identifier in lower case. */
export function canonicalName(name: string): string {
  const words = name.replace(/[^\w. -]/g, "").toLowerCase().split(/[_. -]/).filter(Boolean);
  return words.join("_").replace(/^\d/, "_$&") || "module";
}
