/** The C library through FFI, for what Deno's API lacks. Every caller needs a way to do without it. */
import { quietly, ScriptError } from "./errors.ts";
import { sandbox } from "./sandbox.ts";

export type Symbols<S extends Deno.ForeignLibraryInterface> = Deno.DynamicLibrary<S>["symbols"];

const LIBRARIES: Partial<Record<typeof Deno.build.os, string>> = {
  linux: "libc.so.6",
  darwin: "/usr/lib/libSystem.B.dylib",
};

/** The errno values that callers tell apart. Only EAGAIN differs between the two platforms. */
const ERROR_CODES: Record<number, string> = {
  1: "EPERM",
  2: "ENOENT",
  3: "ESRCH",
  4: "EINTR",
  9: "EBADF",
  13: "EACCES",
  16: "EBUSY",
  17: "EEXIST",
  18: "EXDEV",
  20: "ENOTDIR",
  21: "EISDIR",
  22: "EINVAL",
  28: "ENOSPC",
  29: "ESPIPE",
  30: "EROFS",
  32: "EPIPE",
  [Deno.build.os === "darwin" ? 35 : 11]: "EAGAIN",
};

/** Loaded along with the first declarations, since loading them after a failure would overwrite its errno. */
const ERROR_SYMBOLS = {
  errnoLocation: {
    name: Deno.build.os === "darwin" ? "__error" : "__errno_location",
    parameters: [],
    result: "pointer",
  },
  strerror: { parameters: ["i32"], result: "pointer" },
} as const;

/** Compiling takes about 200 µs, and saves 2 µs a call. */
const CALLS_BEFORE_COMPILING = 100;

let errors: { errno: Int32Array; describe(errno: number): string } | undefined;

/**
 * Declares functions of the C library; free at a file's top level. The result loads them when first called.
 * It gives undefined without FFI permission, on another platform, or if one that is not `optional` is missing.
 */
export function libcSymbols<const S extends Deno.ForeignLibraryInterface>(
  declarations: S,
): () => Symbols<S> | undefined {
  let loaded: { symbols: Symbols<S> | undefined } | undefined;
  return () => (loaded ??= { symbols: load(declarations) }).symbols;
}

/**
 * The failure of the call just made on this thread, worded and with a `code` as Deno's own are.
 * A `nonblocking` call leaves its errno on another thread.
 */
export function lastError(): Error & { code?: string; errno: number } {
  const number = errors!.errno[0];
  const text = errors!.describe(number);
  return Object.assign(new Error(`${text} (os error ${number})`), {
    code: ERROR_CODES[number],
    errno: number,
  });
}

/** Makes a call that returns -1 on failure, again if a signal interrupts it, and throws its error. */
export function checked(call: () => number | bigint): number {
  while (true) {
    const result = Number(call());
    if (result !== -1) return result;
    const error = lastError();
    if (error.code !== "EINTR") throw error;
  }
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  if (text.includes("\0")) throw new ScriptError(`${JSON.stringify(text)} contains a NUL byte`);
  return new TextEncoder().encode(`${text}\0`);
}

function load<S extends Deno.ForeignLibraryInterface>(declarations: S): Symbols<S> | undefined {
  const library = LIBRARIES[Deno.build.os];
  if (!library || Deno.permissions.querySync({ name: "ffi" }).state !== "granted") return undefined;
  try {
    errors ??= loadErrors(library);
    const symbols = bind(library, declarations);
    return sandbox.dryRun ? vetted(symbols) : symbols;
  } catch {
    return undefined;
  }
}

/** Deno's permissions do not hold the C library, so a dry run sees each call first. */
function vetted<T extends object>(symbols: T): T {
  return Object.fromEntries(
    Object.entries(symbols).map(([name, call]) => [
      name,
      typeof call === "function"
        ? (...args: unknown[]) => (sandbox.dryRun!.vetCall(name, args), call(...args))
        : call,
    ]),
  ) as T;
}

/** As `Deno.dlopen`, which compiles code for every function. Here only one that is called often gets that. */
function bind<S extends Deno.ForeignLibraryInterface>(library: string, declarations: S): Symbols<S> {
  const symbols: Record<string, unknown> = {};
  for (const [key, declared] of Object.entries(declarations)) {
    const open = (as: Deno.ForeignFunction | Deno.ForeignStatic): unknown =>
      Deno.dlopen(library, { it: { name: declared.name ?? key, ...as } }).symbols.it;
    const find = () => open("type" in declared ? declared : { type: "pointer" });
    const found = symbols[key] = declared.optional ? quietly(find) : find();
    if (!found || "type" in declared) continue;
    const plain = new Deno.UnsafeFnPointer(found as Deno.PointerObject<never>, declared);
    let call = (...args: never[]): unknown => plain.call(...args);
    let calls = 0;
    symbols[key] = (...args: never[]) => {
      if (++calls === CALLS_BEFORE_COMPILING) symbols[key] = call = open(declared) as typeof call;
      return call(...args);
    };
  }
  return symbols as Symbols<S>;
}

function loadErrors(library: string): typeof errors {
  const { errnoLocation, strerror } = bind(library, ERROR_SYMBOLS);
  return {
    errno: new Int32Array(Deno.UnsafePointerView.getArrayBuffer(errnoLocation()!, 4)),
    describe: (errno) => Deno.UnsafePointerView.getCString(strerror(errno)!),
  };
}
