/** The base functions that need the host: they print, read files, or must refuse binary chunks. */
import { concatBytes, decodeLossy, encode } from "../base/bytes.ts";
import { isRefusal, ScriptError } from "../base/errors.ts";
import { describeError } from "../deno/wording.ts";
import type { Argument } from "../engine/argument.ts";
import { compile } from "../engine/compile.ts";
import { display, typeOf } from "../engine/convert.ts";
import type { HostFunction, HostResult } from "../engine/host_calls.ts";
import type { LuaFunction } from "../engine/refs.ts";
import { invoke, LuaError, type Steps } from "../engine/steps.ts";
import { Multiple, multiple, NOTHING, type Value } from "../engine/values.ts";
import { writeOutput } from "../stdio/output.ts";
import { compileFile } from "./source.ts";

/** A text chunk is named by its start, of which Lua shows less than this. */
const NAME_BYTES = 256;
const TAB = Uint8Array.of(0x09);
const NEWLINE = Uint8Array.of(0x0a);

/** `tostring` of each value, separated by tabs. */
export function printedLine(values: readonly Argument[], end: "" | "\n"): Uint8Array {
  const parts: Uint8Array[] = [];
  for (const { value } of values) {
    if (parts.length > 0) parts.push(TAB);
    parts.push(value instanceof Uint8Array ? value : display(value));
  }
  if (end) parts.push(NEWLINE);
  return concatBytes(parts);
}

export const baseFunctions: Record<string, HostFunction> = {
  print(...values) {
    writeOutput("stdout", printedLine(values, "\n"));
    return NOTHING;
  },

  *load(chunk, name, mode, ...rest) {
    const isText = chunk.type === "string" || chunk.type === "number";
    try {
      const source = isText ? chunk.bytes() : yield* readPieces(chunk.function());
      const shownName = name.optional?.bytes() ??
        (isText ? source.subarray(0, NAME_BYTES) : encode("=(load)"));
      return refuseMode(mode) ?? loaded(compile(source, decodeLossy(shownName), rest[0]));
    } catch (error) {
      if (error instanceof LuaError) return multiple(undefined, error.value);
      throw error;
    }
  },

  loadfile(file, mode, ...rest) {
    const path = file.path();
    try {
      return refuseMode(mode) ?? loaded(compileFile(path, rest[0]));
    } catch (error) {
      if (error instanceof ScriptError || isRefusal(error)) return multiple(undefined, describeError(error));
      throw error;
    }
  },

  *dofile(file) {
    const chunk = compileFile(file.path());
    if (chunk instanceof Uint8Array) throw new LuaError(chunk);
    return new Multiple(yield* invoke(chunk));
  },
};

function loaded(chunk: LuaFunction | Uint8Array): HostResult {
  return chunk instanceof Uint8Array ? multiple(undefined, chunk) : chunk;
}

function refuseMode(mode: Argument): Multiple | undefined {
  const allowed = mode.optional?.text() ?? "t";
  if (!allowed.includes("t")) {
    return multiple(undefined, `attempt to load a text chunk (mode is '${allowed}')`);
  }
}

function* readPieces(reader: LuaFunction): Steps<Uint8Array> {
  const pieces: Uint8Array[] = [];
  while (true) {
    const [piece]: Value[] = yield* invoke(reader);
    if (piece === undefined) break;
    if (typeOf(piece) !== "string" && typeOf(piece) !== "number") {
      throw new LuaError(encode("reader function must return a string"));
    }
    const bytes = display(piece);
    if (bytes.length === 0) break;
    pieces.push(bytes);
  }
  return concatBytes(pieces);
}
