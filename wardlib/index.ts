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
import tools_cli from "./tools/cli.lua" with { type: "text" };
import tools_cli_help from "./tools/cli/help.lua" with { type: "text" };
import tools_cli_level from "./tools/cli/level.lua" with { type: "text" };
import tools_cli_parameters from "./tools/cli/parameters.lua" with { type: "text" };
import tools_cli_parse from "./tools/cli/parse.lua" with { type: "text" };
import tools_cli_spec from "./tools/cli/spec.lua" with { type: "text" };
import tools_cli_suggest from "./tools/cli/suggest.lua" with { type: "text" };
import tools_cli_value from "./tools/cli/value.lua" with { type: "text" };
import tools_ensure from "./tools/ensure.lua" with { type: "text" };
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
  "tools/cli.lua": tools_cli,
  "tools/cli/help.lua": tools_cli_help,
  "tools/cli/level.lua": tools_cli_level,
  "tools/cli/parameters.lua": tools_cli_parameters,
  "tools/cli/parse.lua": tools_cli_parse,
  "tools/cli/spec.lua": tools_cli_spec,
  "tools/cli/suggest.lua": tools_cli_suggest,
  "tools/cli/value.lua": tools_cli_value,
  "tools/ensure.lua": tools_ensure,
  "util/attempt.lua": util_attempt,
  "util/copy.lua": util_copy,
  "util/effective_uid.lua": util_effective_uid,
  "util/expect.lua": util_expect,
  "util/live.lua": util_live,
  "util/raise.lua": util_raise,
};
