/** The methods and metamethods of a Lua file. */
import { isSteps, NOTHING, PlainError } from "../../../runtime/binding/mod.ts";
import { FIRST_ARGUMENT, type Implementation } from "../../../runtime/stdlib/mod.ts";
import { type Arguments, withArguments } from "../arguments.ts";
import { failureOf, reporting } from "../results.ts";
import { handleAt, handleOf, openHandleAt } from "./handle.ts";
import { close, flush, holdWrite, lineFormats, lines, read, readHeld, write } from "./operations.ts";

/** In the order of `Deno.SeekMode`. */
const WHENCE = ["set", "cur", "end"];

const fileOf = (args: Arguments) => openHandleAt(args, 0).file;

export const methods: Implementation<"file"> = {
  functions: withArguments({
    close: (args) => close(fileOf(args)),
    flush: (args) => flush(fileOf(args)),
    lines: (args) => lines(openHandleAt(args, 0), lineFormats(args, 1), false),
    read: (args) => read(fileOf(args), args),
    write: (args) => write(fileOf(args), args, args.at(0)!.value),

    seek(args) {
      const file = fileOf(args);
      const mode = WHENCE.indexOf(args.given(1)?.option(1, WHENCE) ?? "cur");
      const offset = args.given(2)?.integer(2) ?? 0n;
      return reporting(() => file.seek(offset, mode));
    },

    setvbuf(args) {
      const file = fileOf(args);
      const mode = args.option(1, ["no", "full", "line"]);
      args.given(2)?.integer(2);
      file.setBuffering(mode === "full");
      return true;
    },
  }, true),

  shortcuts: {
    read: (args) => readHeld(handleOf(args.object(1))?.file, args, 2),
    write: (args) => holdWrite(handleOf(args.object(1))?.file, args, 2) ? FIRST_ARGUMENT : undefined,
  },
};

export const operators: Implementation<"fileOperators"> = {
  functions: withArguments({
    *__close(args) {
      const { file } = handleAt(args, 0);
      try {
        const result = file.isClosed || file.close();
        if (isSteps(result)) yield* result;
      } catch (error) {
        // Nobody sees the results of this close, so a failed write must raise.
        throw new PlainError(`cannot write to ${file.name}: ${failureOf(error).text}`);
      }
      return NOTHING;
    },

    __tostring(args) {
      const { file, address } = handleAt(args, 0);
      return `file (${file.isClosed ? "closed" : address})`;
    },
  }, true),
};
