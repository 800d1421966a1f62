local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  { "archive", "-a" },
  { "compress", "-z" },
  { "verbose", "-v" },
  { "progress", "--progress" },
  { "delete", "--delete" },
  { "dry_run", "--dry-run" },
  { "checksum", "--checksum" },
  { "partial", "--partial" },
  { "rsh", "-e {}", T.str },
  { "include", "--include {}", T.list, note = "wins over `excludes`, as the first rule that matches decides" },
  { "excludes", "--exclude {}", T.list },
  core.EXTRA,
}

return core.define({
  name = "Rsync",
  summary = "Synchronises directories with rsync.",
  example = 'Rsync.sync("public/", "web:/srv/site/", { archive = true, excludes = "*.tmp" })',
  programs = { bin = "rsync" },
  functions = {
    { "sync(src: list, dest: str, opts?)", "Copies what differs.", argv = { OPTIONS, "{src...}", "{dest}" } },
  },
})
