local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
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

---@param args table
local function mark_local_names(args)
  operands.mark_files(args.src, operands.is_option)
  for index, source in ipairs(args.src) do
    args.src[index] = operands.local_if_present(source)
  end
  args.dest = operands.local_if_present(args.dest)
end

local REHEARSES = {
  with = { "dry_run" },
  when = "no name has a host",
  judge = function(args)
    for _, source in ipairs(args.src) do
      if source:find("^[^/]*:") then
        return false
      end
    end
    return not args.dest:find("^[^/]*:")
  end,
}

return core.define({
  name = "Rsync",
  summary = "Synchronises directories with rsync.",
  example = 'Rsync.sync("public/", "web:/srv/site/", { archive = true, excludes = "*.tmp" })',
  programs = { bin = "rsync" },
  notes = {
    "A colon before any slash makes a host. A name such as `log-12:30` gets `./` in front if it exists here; "
      .. "write `./` yourself for a `dest` that does not exist yet. So does a source that starts with `-`, [if it "
      .. "is a file](README.md#names-that-programs-misread).",
    "A source that ends in `/` stands for the directory's contents. The other host expands wildcards in a "
      .. "remote source.",
    "`include` and `excludes` are patterns, and rsync splits `rsh` at spaces.",
  },
  types = { file = operands.FILE },
  read_only = { sync = REHEARSES },
  functions = {
    { "sync(src: list, dest: file, opts?)", "Copies what differs.",
      argv = { OPTIONS, "{src...}", "{dest}" }, prepare = mark_local_names },
  },
})
