/** Lua's `io`. */
import {
  type HostResult,
  type LuaUserdata,
  multiple,
  PathLike,
  PlainError,
  type Steps,
  toValue,
} from "../../../runtime/binding/mod.ts";
import { type Implementation, standardFiles } from "../../../runtime/stdlib/mod.ts";
import { type Arguments, withArguments } from "../arguments.ts";
import { failureOf, reporting } from "../results.ts";
import type { LuaFile } from "./file.ts";
import { handleIn, handleOf, openHandleAt, userdataFor } from "./handle.ts";
import { MODE, openPath, openTemporary } from "./open.ts";
import { close, flush, holdWrite, lineFormats, lines, read, readHeld, write } from "./operations.ts";
import defer * as popen from "./popen.ts";

export { methods, operators } from "./methods.ts";

type Direction = "input" | "output";

/** What `io.input` and `io.output` were last given. */
const chosen: Partial<Record<Direction, LuaUserdata>> = {};

function defaultOf(direction: Direction): LuaUserdata {
  return chosen[direction] ?? (direction === "input" ? standardFiles.stdin : standardFiles.stdout);
}

const defaultHandle = (direction: Direction) => handleOf(defaultOf(direction).object)!;

function defaultFile(direction: Direction): LuaFile {
  const { file } = defaultHandle(direction);
  if (file.isClosed) throw new PlainError(`default ${direction} file is closed`);
  return file;
}

/** For the functions that raise where `io.open` gives nil. */
function* mustOpen(path: string, mode: string): Steps<LuaUserdata> {
  try {
    return userdataFor(yield* openPath(path, mode));
  } catch (error) {
    throw new PlainError(`cannot open file '${path}' (${failureOf(error).text})`);
  }
}

function* chooseDefault(direction: Direction, args: Arguments): Steps<HostResult> {
  const given = args.at(1)?.optional;
  if (given) {
    const isPath = given.type === "string" || given.type === "number" || given.asHandle(PathLike);
    if (!isPath) openHandleAt(args, 1);
    const file = isPath ? yield* mustOpen(args.path(1), direction === "input" ? "r" : "w") : given.value;
    chosen[direction]?.handOver();
    chosen[direction] = (file as LuaUserdata).keep();
  }
  return defaultOf(direction);
}

function usable(direction: Direction) {
  const handle = defaultHandle(direction);
  if (handle.file.isClosed) throw new PlainError("attempt to use a closed file");
  return handle;
}

export const io: Implementation<"io"> = {
  functions: withArguments({
    close: (args) => close((args.at(1) ? openHandleAt(args, 1) : usable("output")).file),
    flush: () => flush(defaultFile("output")),
    input: (args) => chooseDefault("input", args),
    output: (args) => chooseDefault("output", args),
    read: (args) => read(defaultFile("input"), args),
    write: (args) => write(defaultFile("output"), args, toValue(defaultOf("output"))),
    tmpfile: () => reporting(() => userdataFor(openTemporary())),

    *lines(args) {
      const formats = lineFormats(args, 2);
      if (!args.given(1)) return lines(usable("input"), formats, false);
      const userdata = yield* mustOpen(args.path(1), "r");
      return multiple(lines(handleOf(userdata.object)!, formats, true), undefined, undefined, userdata);
    },

    open(args) {
      const [path, mode] = [args.path(1), args.given(2)?.word(2) ?? "r"];
      if (!MODE.test(mode)) args.fail(2, "invalid mode");
      return reporting(function* () {
        return userdataFor(yield* openPath(path, mode));
      }, path);
    },

    popen(args) {
      const [line, mode] = [args.string(1).text(), args.given(2)?.word(2) ?? "r"];
      if (mode !== "r" && mode !== "w") args.fail(2, "invalid mode");
      return reporting(function* () {
        return userdataFor(yield* popen.openCommand(line, mode === "w"));
      }, line);
    },

    type(args) {
      const handle = handleIn(args.at(1) ?? args.fail(1, "value expected"));
      return handle && (handle.file.isClosed ? "closed file" : "file");
    },
  }),

  shortcuts: {
    read: (args) => readHeld(defaultHandle("input").file, args, 1),
    write: (args) => holdWrite(defaultHandle("output").file, args, 1) ? defaultOf("output") : undefined,
  },
};
