/** The configuration of OpenSSH's client and server. */
import { syntaxError } from "../../source.ts";
import { lowerCase } from "../../spellings.ts";
import type { Dialect, ReadValue, ValueStart } from "../dialect.ts";
import { lineEnd, withoutTrailingSpace } from "../lines.ts";

const keys = (names: string) => new Set(names.toLowerCase().split(/\s+/));

/** Every line of these counts. So does every `Port` of the server, which is never in a block. */
const ADDING_UP = keys(`AcceptEnv AllowGroups AllowUsers CertificateFile DenyGroups DenyUsers DynamicForward
  HostCertificate HostKey IdentityFile Include ListenAddress LocalForward RemoteForward SendEnv Subsystem`);
/** The rest of the line is passed on as it is. */
const COMMANDS = keys(`AuthorizedKeysCommand AuthorizedPrincipalsCommand ForceCommand KnownHostsCommand
  LocalCommand ProxyCommand RemoteCommand VersionAddendum`);
/** One word, which may hold spaces if it is quoted. */
const SINGLE_WORDS = keys(`AuthorizedPrincipalsFile Banner CertificateFile ChrootDirectory ControlPath
  ForwardAgent HostCertificate HostKey HostKeyAgent HostKeyAlias HostName IdentityAgent IdentityFile ModuliFile
  PidFile PKCS11Provider RevokedHostKeys RevokedKeys SecurityKeyProvider TrustedUserCAKeys User XAuthLocation`);

const TOKEN = /[^\\"' \t]+|\\["'\\ ]?|[ \t]+|["']/g;
const BLOCK = /^(host|match)[ \t=]+(\S.*)$/is;

export const dialect: Dialect = {
  name: "ssh",
  ignored: /#[^\r\n]*/y,
  assignment: /()(\w+)([ \t]*=[ \t]*|[ \t]+)/y,
  newKey: /^(?!(host|match)$)\w+$/i,
  separator: " ",
  readValue,
  writeValue(value, { key, old }) {
    const needsQuotes = SINGLE_WORDS.has(key) && value !== "" &&
      (old[0] === '"' || /[\s"'\\]|^[#=]/.test(value));
    return needsQuotes ? `"${value.replace(/["\\]/g, "\\$&")}"` : value;
  },
  allowsNewlines: false,
  booleans: ["no", "yes"],
  repeatedKey: (key, section) => ADDING_UP.has(key) || (key === "port" && section === "") ? "array" : "first",
  includeKey: "include",
  sections: {
    header: /(host|match)(?:[ \t]*=[ \t]*|[ \t]+)([^\r\n]*)/iy,
    nameOf: ([, keyword, rest]) => blockName(keyword, rest),
    headerFor: (name) => BLOCK.test(name) && !splitWords(name).isOpen ? name : undefined,
    repeated: () => "merged",
    globalKeys: "usual",
    margin: "    ",
    // The fewer hosts a block can match, the earlier it must come.
    rank: (name) => isForAll(name) ? 2 : /[*?]/.test(name) ? 1 + 1 / name.length : 0,
    overrides(name) {
      if (isForAll(name)) return (later) => !isForAll(later);
      const patterns = hostPatterns(name);
      if (patterns.length < 2 && !/[*?]/.test(name)) return undefined;
      return (later) =>
        hostPatterns(later).some((host) => patterns.some((pattern) => matches(pattern, host)));
    },
  },
  spelling: {
    key: lowerCase,
    section(name) {
      const block = BLOCK.exec(name);
      return block ? blockName(block[1].toLowerCase(), block[2]) : name;
    },
    hasGlobalSection: true,
  },
};

/** A value of several words keeps its quotes, which say where each word ends. */
function readValue({ text, start, key }: ValueStart): ReadValue {
  const line = withoutTrailingSpace(text.slice(start, lineEnd(text, start)));
  const { words, isOpen } = splitWords(line);
  if (isOpen) throw syntaxError(text, start, "no closing quote");
  if (words.length === 0) throw syntaxError(text, start, "a key without a value");
  if (COMMANDS.has(key)) return { value: line, end: start + line.length };
  const [{ value }, { end }] = [words[0], words.at(-1)!];
  const isOneWord = words.length === 1 && (SINGLE_WORDS.has(key) || /^[^\s"'\\#]+$/.test(value));
  return { value: isOneWord ? value : line.slice(0, end), end: start + end };
}

interface Word extends ReadValue {
  start: number;
}

/** Stops at a comment. */
function splitWords(line: string): { words: Word[]; isOpen: boolean } {
  const words: Word[] = [];
  let word: Word | undefined;
  let quote = "";
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (!quote && (token[0] === " " || token[0] === "\t")) {
      word = undefined;
      continue;
    }
    if (!word && token[0] === "#") break;
    if (!word) words.push(word = { value: "", start: index, end: index });
    word.end = index + token.length;
    if (token === quote) quote = "";
    else if (!quote && (token === '"' || token === "'")) quote = token;
    else word.value += token[0] === "\\" && !(quote && token[1] === " ") ? token.at(-1) : token;
  }
  return { words, isOpen: quote !== "" };
}

function blockName(keyword: string, rest: string): string {
  return [keyword, ...splitWords(rest).words.map(({ start, end }) => rest.slice(start, end))].join(" ");
}

function isForAll(name: string): boolean {
  return /^(host \*|match all)$/i.test(name);
}

function hostPatterns(name: string): string[] {
  return /^host /i.test(name) ? splitWords(name).words.slice(1).map(({ value }) => value) : [];
}

/** Goes back only to the last star, so that many stars cost no more than one. */
function matches(pattern: string, host: string): boolean {
  let [at, star, resume] = [0, -1, 0];
  for (let next = 0; next < host.length;) {
    if (pattern[at] === "*") [star, resume] = [++at, next];
    else if (pattern[at] === "?" || pattern[at] === host[next]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [star, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(at));
}
