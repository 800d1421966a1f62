/** All that Ward reads out of the text of Deno's errors. */
import { concatBytes, decodeLossy } from "../base/bytes.ts";
import { errorCode, isRefusal, ScriptError } from "../base/errors.ts";

const IS_MAC = Deno.build.os === "darwin";

/** Deno leaves the number out of some errors, notably those of starting a program. */
const OS_TEXT = {
  EPERM: "Operation not permitted (os error 1)",
  EBADF: "Bad file descriptor (os error 9)",
  EBUSY: "Device or resource busy (os error 16)",
  EXDEV: `${IS_MAC ? "Cross-device link" : "Invalid cross-device link"} (os error 18)`,
  EINVAL: "Invalid argument (os error 22)",
  ENAMETOOLONG: `File name too long (os error ${IS_MAC ? 63 : 36})`,
  ENOTEMPTY: `Directory not empty (os error ${IS_MAC ? 66 : 39})`,
  ELOOP: `Too many levels of symbolic links (os error ${IS_MAC ? 62 : 40})`,
  EILSEQ: "a sandbox cannot follow a symlink to a name that is not UTF-8 (os error 84)",
  ENOENT: "No such file or directory (os error 2)",
  EACCES: "Permission denied (os error 13)",
  EEXIST: "File exists (os error 17)",
  ENOTDIR: "Not a directory (os error 20)",
  EISDIR: "Is a directory (os error 21)",
  EPIPE: "Broken pipe (os error 32)",
};

/** Deno gives no `code` to the rarer failures. Their numbers differ between platforms; their words do not. */
const CODES_BY_TEXT: Record<string, string> = {
  "Bad file descriptor": "EBADF",
  "Directory not empty": "ENOTEMPTY",
  "File name too long": "ENAMETOOLONG",
  "No such process": "ESRCH",
  "Operation not supported": "ENOTSUP",
  "Read-only file system": "EROFS",
  "Text file busy": "ETXTBSY",
  "Too many levels of symbolic links": "ELOOP",
  "Too many open files": "EMFILE",
};

const ESCAPED: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

type OsCode = keyof typeof OS_TEXT;

const CLASSES: Partial<Record<OsCode, new (message: string) => Error>> = {
  ENOENT: Deno.errors.NotFound,
  EEXIST: Deno.errors.AlreadyExists,
  EACCES: Deno.errors.PermissionDenied,
  EPERM: Deno.errors.PermissionDenied,
};
/** The others are also given to errors whose own words say more. */
const KNOWN_BY_CODE = ["ENOENT", "EACCES", "EEXIST", "ENOTDIR", "EISDIR", "EPIPE"];

/** The error that Deno would throw for `code`. */
export function osError(code: OsCode): Error {
  return Object.assign(new (CLASSES[code] ?? Error)(OS_TEXT[code]), { code });
}

/** One line for any thrown value. An OS failure reads `<description> (os error N)`. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof ScriptError) return error.message;
  if (isRefusal(error)) return describeRefusal(error.message);
  const message = error.message.replace(/^Failed to spawn '.*': /s, "");
  return /^.*?\(os error \d+\)/.exec(message)?.[0] ??
    (KNOWN_BY_CODE.includes(errorCode(error)!) ? OS_TEXT[errorCode(error) as OsCode] : message);
}

function describeRefusal(message: string): string {
  const parts = /^Requires (.*?), (?:run again with|specify the required).*?(--allow-\w+)/s.exec(message);
  return parts ? `permission denied: ${parts[1]} needs ${parts[2]}` : `permission denied: ${message}`;
}

/** False for a refusal by the sandbox, which must not pass for a missing or unreadable file. */
export function isOsFailure(error: unknown): boolean {
  if (!(error instanceof Error) || error instanceof ScriptError || isRefusal(error)) return false;
  return errorCode(error) !== undefined || /\(os error \d+\)/.test(error.message) ||
    error instanceof Deno.errors.InvalidData;
}

export function hasCode(error: unknown, codes: readonly string[]): boolean {
  if (!isOsFailure(error)) return false;
  return codes.includes(errorCode(error) ?? CODES_BY_TEXT[describeError(error).split(" (")[0]]);
}

/** The two reasons for which Deno refuses to start a program that a shell would start. */
export function startObstacle({ message }: Error): "no PATH" | "no working directory" | undefined {
  if (message.includes("no path to search")) return "no PATH";
  if (message.includes("failed resolving cwd")) return "no working directory";
}

/** Waiting for a child fails if it died of a signal that Deno has no name for, such as a real-time one. */
export function unnamedSignalIn({ message }: Error): number | undefined {
  return Number(/^Invalid signal: (\d+)/.exec(message)?.[1]) || undefined;
}

/** The complaint about a variable that is not UTF-8 ends with its value, quoted and escaped as Rust does it. */
export function valueQuotedIn(message: string): string {
  const pieces = message.slice(message.indexOf('"') + 1, -1).split(/\\(x..|u\{\w+\}|.)/);
  const unescape = (escape: string) => {
    if (escape[0] === "x") return Uint8Array.of(parseInt(escape.slice(1), 16));
    return escape[0] === "u"
      ? String.fromCodePoint(parseInt(escape.slice(2), 16))
      : ESCAPED[escape] ?? escape;
  };
  return decodeLossy(concatBytes(pieces.map((piece, i) => i % 2 ? unescape(piece) : piece)));
}

/** As browsers do, `fetch` refuses ports that belong to other protocols, such as 6000 and 10080. */
export function isBlockedPort(error: unknown): boolean {
  return error instanceof TypeError && /Requests to port \d+ are blocked/.test(error.message);
}

/** `fetch` refuses a server's certificate that may sign others, as `openssl req -x509` makes it, even if trusted. */
export function isSelfSignedAuthority(error: unknown): boolean {
  return describeTransportError(error).includes("CaUsedAsEndEntity");
}

/** Deno puts the reason in the cause, after the whole URL and the names of the layers it came through. */
export function describeTransportError(error: unknown): string {
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  if (!(cause instanceof Error) || cause instanceof ScriptError) return describeError(cause);
  const reason = cause.message.replace(/^error sending request.*? for (url \(\S*\)|\S+)( \(\S+\))?: /s, "")
    .replace(/^client error \(\w+\): /, "");
  return reason.includes("UnknownIssuer")
    ? `${reason}; to trust its authority, name it in SSL_CERT_FILE`
    : reason;
}
