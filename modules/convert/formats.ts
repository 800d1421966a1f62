/** Which codec a file needs. Each format is the module `ward.convert.<name>`. */

const UNIT_TYPES = "service|socket|timer|mount|automount|target|path|slice|network|netdev|link";

/** What the lower-case path of each format's files ends in. The first match wins. */
const PATHS: Record<string, RegExp> = {
  json: /\.jsonc?$/,
  yaml: /\.ya?ml$/,
  toml: /\.toml$/,
  ini: /\.ini$/,
  systemd: new RegExp(String.raw`\.(${UNIT_TYPES}|desktop)$|\.(${UNIT_TYPES})\.d/[^/]*\.conf$`),
  gitconfig: /\.git(config|modules)$|\/\.?git\/config$/,
  configparser: /\.cfg$|\/\.aws\/(config|credentials)$/,
  ssh: /\/sshd?_config(\.d\/[^/]*\.conf)?$|\/\.ssh\/config$/,
  properties: /\.properties$|\/sysctl(\.d\/[^/]*)?\.conf$/,
  env: /\.env$|\/\.env\.[^/]*$|\/os-release$/,
};

const FORMATS = Object.keys(PATHS);
const OTHER_NAMES = new Map([["jsonc", "json"], ["yml", "yaml"]]);

export function inferFormat(path: string): string | undefined {
  const rooted = `/${path.toLowerCase()}`;
  return FORMATS.find((format) => PATHS[format].test(rooted));
}

export function formatNamed(name: string): string | undefined {
  const lowerCase = name.toLowerCase();
  return FORMATS.includes(lowerCase) ? lowerCase : OTHER_NAMES.get(lowerCase);
}

/** Why there is no format for a file, or none called `name`. */
export function formatProblem(path: string, name?: string): string {
  const problem = name === undefined
    ? `cannot infer format for: ${path}`
    : `unsupported format: ${name.toLowerCase()}`;
  return `${problem}; set the option format to one of ${FORMATS.join(", ")}`;
}
