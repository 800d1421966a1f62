local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local T = require("wardlib.util.wrapper.types")

local QUIETNESS = T.single("`true` or num", "boolean|number", function(value)
  local level = value == true and 1 or type(value) == "number" and value or 0
  return level >= 2 and "qq" or level >= 1 and "q" or nil
end)

local GLOBAL = {
  title = "GLOBAL",
  { "quiet", "-{}", QUIETNESS, shown = "-q", note = "`-qq` from 2 up; other values add nothing" },
  { "assume_yes", "-y" },
  core.EXTRA,
}

local PURGE = { "purge", "", note = "removes the configuration files too" }

local REMOVING = { shown = "remove|purge", words = function(_, opts) return { opts.purge and "purge" or "remove" } end }

return core.define({
  name = "AptGet",
  summary = "Debian's package manager.",
  example = 'AptGet.install({ "curl", "git" }, { assume_yes = true })',
  programs = { bin = "apt-get" },
  types = packages.TYPES,
  functions = {
    packages.install({
      argv = { GLOBAL, "install", { "no_install_recommends", "--no-install-recommends" }, "{pkgs...}" },
    }),
    packages.remove({ argv = { GLOBAL, PURGE, REMOVING, "{pkgs...}" } }),
    packages.update({ argv = { GLOBAL, "update" } }),
    packages.upgrade({ argv = { GLOBAL, "upgrade" } }),
    { "dist_upgrade(opts?)", "Upgrades, adding and removing packages as needed.", argv = { GLOBAL, "dist-upgrade" } },
    packages.autoremove({ argv = { GLOBAL, "autoremove" } }),
    { "clean(opts?)", "Empties the cache of downloaded packages.", argv = { GLOBAL, "clean" } },
    packages.cmd({ argv = { GLOBAL, "{subcmd}", "{argv...}" } }),
  },
})
