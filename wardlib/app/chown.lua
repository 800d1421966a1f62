local core = require("wardlib.util.wrapper.core")
local coreutils = require("wardlib.util.wrapper.families.coreutils")
local raise = require("wardlib.util.raise")

local OPTIONS = {
  title = "OPTIONS",
  coreutils.REPORTING,
  { "dereference", "-h", note = "despite its name, changes a symlink itself and not its target" },
  coreutils.ROOT_GUARD,
  core.EXTRA,
}

local OWNERSHIP = {
  shown = "[<owner>][:<group>]",
  words = function(args)
    if not args.owner and not args.group then
      raise("Chown.set: owner or group is required")
    end
    return { (args.owner or "") .. (args.group and ":" .. args.group or "") }
  end,
}

return core.define({
  name = "Chown",
  summary = "Changes owners and groups.",
  example = 'Chown.set("/srv/site", "www-data", "www-data", { recursive = true })',
  programs = { bin = "chown" },
  notes = {
    "chown splits `owner` at a colon, and at a dot if no user has the whole name. `NAME:` also sets the "
      .. "user's login group.",
  },
  functions = {
    { "set(paths: list, owner?: str, group?: str, opts?)", "Sets the owner, the group or both. Give ids as strings.",
      argv = { OPTIONS, "--", OWNERSHIP, "{paths...}" } },
    core.raw(OPTIONS),
  },
})
