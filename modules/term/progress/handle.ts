/** `term.progress` and the methods of what it returns. */
import { decodeLossy } from "../../../runtime/base/mod.ts";
import { Argument, defineHandle, PlainError } from "../../../runtime/binding/mod.ts";
import { Progress } from "./progress.ts";

export function createProgress([options = new Argument(undefined, 1), extra]: Argument[]): Progress {
  if (extra) throw new PlainError("term.progress expects at most one argument");
  if (options.type === "number") return new Progress({ total: amountOf(options) });
  if (options.type !== "table" && !options.isNil) {
    throw new PlainError(`term.progress expects a table or a number, got ${options.type}`);
  }
  const [total, message, stream] = ["total", "message", "stream"].map((name) => options.field(name));
  return new Progress({
    total: total.type === "number" ? amountOf(total) : undefined,
    message: message.optional && textOf(message),
    cells: options.field("width").optional?.integer(),
    stream: stream.type === "string" && textOf(stream).toLowerCase() === "stdout" ? "stdout" : "stderr",
  });
}

/** A whole number, never negative. */
function amountOf(amount: Argument): number {
  return Math.min(Math.max(Math.trunc(amount.number()) || 0, 0), Number.MAX_SAFE_INTEGER);
}

/** Often a file's name, which need not be UTF-8. */
function textOf(message: Argument): string {
  return decodeLossy(message.bytes());
}

defineHandle(Progress, {
  name: "Progress",
  methods: {
    tick: (self, amount) => void self.tick(amount.isNil ? 1 : amountOf(amount)),
    value: (self, count) => count.isNil ? self.count : void (self.count = amountOf(count)),
    total: (self, total) => total.isNil ? self.total ?? 0 : void (self.total = amountOf(total)),
    message: (self, message) => message.isNil ? self.message : void (self.message = textOf(message)),
    finish(self, message) {
      self.finish(message.optional && textOf(message));
      return true;
    },
  },
  display: ({ total, count }) =>
    `Progress(total=${total === undefined ? "None" : `Some(${total})`}, current=${count})`,
});
