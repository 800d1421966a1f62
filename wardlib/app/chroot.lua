local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local GROUPS = T.multiple("str or array", "string|(string|integer)[]", function(value, name)
  return (type(value) == "table" and T.array or T.list).check(value, name)
end)

local OPTIONS = {
  { "userspec", "--userspec={}", T.token },
  { "groups", "--groups={,}", GROUPS },
  { "skip_chdir", "--skip-chdir" },
  core.EXTRA,
}

return core.define({
  name = "Chroot",
  summary = "Runs a command under another root directory.",
  example = 'Chroot.run("/mnt", { "locale-gen" })',
  programs = { bin = "chroot" },
  notes = { "chroot splits `userspec` at a colon, and each item of `groups` at commas." },
  functions = {
    { "run(root: token, argv?: array, opts?)", "Runs `argv`, or a shell without it.",
      argv = { OPTIONS, "{root}", "{argv...}" } },
  },
})
