/** Lua's `os`. */
import { canSuspend, float, type Steps, SUSPEND } from "../../../runtime/binding/mod.ts";
import { variable } from "../../../runtime/environment/mod.ts";
import { resolvePath } from "../../../runtime/files/mod.ts";
import { exitScript } from "../../../runtime/run/mod.ts";
import { shellWords, trace } from "../../../runtime/stdio/mod.ts";
import type { Implementation } from "../../../runtime/stdlib/mod.ts";
import { currentTask } from "../../../runtime/tasks/mod.ts";
import { type Arguments, withArguments } from "../arguments.ts";
import { commandResults, reporting } from "../results.ts";
import { makeTempFile } from "../temp_file.ts";
import defer * as process from "../../process/api.ts";
import defer * as dates from "./dates.ts";

const CATEGORIES = ["all", "collate", "ctype", "monetary", "numeric", "time"];

/** Deno has it, and leaves it out of its types. */
const { cpuUsage } = Deno as unknown as { cpuUsage(): { user: number; system: number } };

function* exit(args: Arguments): Steps<void> {
  const given = args.at(1)?.value ?? true;
  const status = typeof given === "boolean" ? Number(!given) : Number(args.integer(1) & 0xffn);
  try {
    exitScript(status, "os.exit");
  } finally {
    // Lua's own never returns, so no `pcall` may go on as if something had failed.
    currentTask().cancel();
    if (canSuspend()) yield SUSPEND;
  }
}

export const os: Implementation<"os"> = {
  functions: withArguments({
    exit,
    date: (args) => dates.date(args),
    time: (args) => args.given(1) ? dates.timeOfTable(args) : Math.floor(Date.now() / 1000),
    difftime: (args) => float(Number(args.integer(1) - args.integer(2))),
    getenv: (args) => variable(args.word(1)),

    clock() {
      const { user, system } = cpuUsage();
      return float((user + system) / 1e6);
    },

    execute(args) {
      if (!args.given(1)) return true;
      const line = args.string(1).text();
      return reporting(function* () {
        return commandResults((yield* process.runShellLine(line)).statuses![0]);
      });
    },

    remove(args) {
      const path = args.path(1);
      trace(() => shellWords(["os.remove", path]));
      return reporting(() => (Deno.removeSync(resolvePath(path)), true), path);
    },

    rename(args) {
      const [from, to] = [args.path(1), args.path(2)];
      trace(() => shellWords(["os.rename", from, to]));
      return reporting(() => (Deno.renameSync(resolvePath(from), resolvePath(to)), true));
    },

    setlocale(args) {
      const locale = args.given(1)?.word(1) ?? "C";
      args.given(2)?.option(2, CATEGORIES);
      return ["", "C", "POSIX"].includes(locale) ? "C" : undefined;
    },

    tmpname() {
      trace(() => "os.tmpname");
      return makeTempFile();
    },
  }),
};
