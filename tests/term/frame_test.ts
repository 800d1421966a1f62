import assert from "node:assert/strict";
import * as fc from "fast-check";
import { frameText } from "../../modules/term/progress/frame.ts";
import { onOneLine, truncate, widthOf } from "../../modules/term/progress/width.ts";

const STATE = { message: "Copying files ", count: 1, total: 3, cells: 40, seconds: 7.9, framesDrawn: 0 };

Deno.test("a frame gives up bar cells, then its message, then the bar", () => {
  assert.deepEqual([100, 45, 36, 25, 9].map((columns) => frameText(STATE, columns)), [
    `Copying files [${"#".repeat(13)}${"-".repeat(27)}] 1/3 (33%) 7s`,
    "Copying files [#####-----------] 1/3 (33%) 7s",
    "Copying ...[###-------] 1/3 (33%) 7s",
    "Copying fi...1/3 (33%) 7s",
    "1/3 (33%)",
  ]);
});

Deno.test("no frame is wider than the terminal", () => {
  const message = fc.string({
    unit: fc.constantFrom("a", "語", "😀", "e\u0301", "\n", "\t", "\x1b[31m", "\x1b"),
  });
  fc.assert(
    fc.property(
      message,
      fc.nat(),
      fc.option(fc.nat(), { nil: undefined }),
      fc.nat(90),
      (text, count, total, columns) => {
        const frame = frameText({ ...STATE, message: onOneLine(text), count, total }, columns);
        return widthOf(frame) <= columns && !/[\n\t]/.test(frame);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("width counts wide characters twice, and styles and accents not at all", () => {
  assert.equal(widthOf("\x1b[1;31m語😀e\u0301\x1b[0m"), 5);
  assert.equal(truncate("\x1b[31m語語語語\x1b[0m", 6), "\x1b[31m語\x1b[0m...");
});
