-- What grep and ripgrep have in common.

local T = require("wardlib.util.wrapper.types")

return {
  MATCHING = { { "word", "-w" }, { "line", "-x" }, { "invert", "-v" }, { "count", "-c" } },
  MAX_COUNT = { "max_count", "-m {}", T.positive },
  CONTEXT = {
    { "after_context", "-A {}", T.count },
    { "before_context", "-B {}", T.count },
    { "context", "-C {}", T.count },
    exclusive = { { "context", "after_context" }, { "context", "before_context" } },
  },
  COLOR = { "color", "--color={}", T.true_or(T.word), bare = "--color=auto" },
}
