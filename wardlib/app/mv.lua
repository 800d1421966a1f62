local core = require("wardlib.util.wrapper.core")
local coreutils = require("wardlib.util.wrapper.families.coreutils")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  coreutils.PROMPTING,
  { "update", "-u" },
  { "verbose", "-v" },
  { "no_clobber", "-n" },
  { "backup", "--backup" },
  { "suffix", "--suffix={}", T.str },
  coreutils.TARGET,
  core.EXTRA,
  exclusive = {
    { "force", "no_clobber" },
    { "interactive", "no_clobber" },
    { "no_clobber", "backup" },
    { "no_target_directory", "target_directory" },
  },
}

---@param args table
---@param opts table
local function require_one_destination(args, opts)
  if not opts.target_directory then
    T.str.check(args.dest, "Mv.move: dest")
  elseif args.dest then
    raise("Mv.move: dest and target_directory are mutually exclusive")
  end
end

return core.define({
  name = "Mv",
  summary = "Moves and renames files.",
  example = 'Mv.move("site.new", "site", { no_target_directory = true })',
  programs = { bin = "mv" },
  notes = {
    "If `dest` is a directory, the source goes inside it, unless `no_target_directory` is on. `suffix` also "
      .. "turns on `backup`.",
  },
  functions = {
    { "move(src: list, dest?: str, opts?)", "Moves to `dest` or into `target_directory`; exactly one must be given.",
      argv = { OPTIONS, "-- {src...}", "{dest}" }, prepare = require_one_destination },
    { "into(src: list, dir: str, opts?)", "Moves into a directory.",
      argv = { OPTIONS, "-- {src...}" }, from = { target_directory = "dir" } },
    core.raw(OPTIONS),
  },
})
