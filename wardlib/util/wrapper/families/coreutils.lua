-- Options that GNU's file utilities spell alike.

local T = require("wardlib.util.wrapper.types")

return {
  -- chmod and chown
  REPORTING = { { "recursive", "-R" }, { "verbose", "-v" }, { "changes", "-c" }, { "silent", "-f" } },
  ROOT_GUARD = {
    { "preserve_root", "--preserve-root" },
    { "no_preserve_root", "--no-preserve-root" },
    exclusive = { { "preserve_root", "no_preserve_root" } },
  },
  -- cp, mv and rm
  PROMPTING = { { "force", "-f" }, { "interactive", "-i" }, exclusive = { { "force", "interactive" } } },
  TARGET = { { "no_target_directory", "-T" }, { "target_directory", "-t {}", T.str } },
}
