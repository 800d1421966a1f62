// Written by `deno task generate`.
// deno-fmt-ignore-file
import test_assertions from "./test/assertions.lua" with { type: "text" };
import test_console from "./test/console.lua" with { type: "text" };
import test_difference from "./test/difference.lua" with { type: "text" };
import test_discover from "./test/discover.lua" with { type: "text" };
import test_runner from "./test/runner.lua" with { type: "text" };
import test_skip from "./test/skip.lua" with { type: "text" };
import test_suite from "./test/suite.lua" with { type: "text" };
import test_tinytest from "./test/tinytest.lua" with { type: "text" };
import util_attempt from "./util/attempt.lua" with { type: "text" };
import util_copy from "./util/copy.lua" with { type: "text" };
import util_effective_uid from "./util/effective_uid.lua" with { type: "text" };
import util_expect from "./util/expect.lua" with { type: "text" };
import util_live from "./util/live.lua" with { type: "text" };
import util_raise from "./util/raise.lua" with { type: "text" };

export const sources: Record<string, string> = {
  "test/assertions.lua": test_assertions,
  "test/console.lua": test_console,
  "test/difference.lua": test_difference,
  "test/discover.lua": test_discover,
  "test/runner.lua": test_runner,
  "test/skip.lua": test_skip,
  "test/suite.lua": test_suite,
  "test/tinytest.lua": test_tinytest,
  "util/attempt.lua": util_attempt,
  "util/copy.lua": util_copy,
  "util/effective_uid.lua": util_effective_uid,
  "util/expect.lua": util_expect,
  "util/live.lua": util_live,
  "util/raise.lua": util_raise,
};
