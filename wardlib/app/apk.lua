local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local T = require("wardlib.util.wrapper.types")

local ADD = { { "no_cache", "--no-cache" }, { "update_cache", "--update-cache" }, { "virtual", "--virtual {}", T.str } }

return core.define({
  name = "Apk",
  summary = "Alpine's package manager.",
  example = 'Apk.add({ "curl", "git" }, { no_cache = true })',
  programs = { bin = "apk" },
  notes = {
    "`search` and `del` take `*` and `?` for wildcards. In `add`, `!NAME` forbids a package instead of "
      .. "installing it.",
  },
  types = packages.TYPES,
  read_only = { search = {}, info = {} },
  functions = {
    { "add(pkgs: list, opts?)", "Installs packages.", argv = { "add", ADD, core.EXTRA, "{pkgs...}" } },
    { "del(pkgs: list, opts?)", "Removes packages.",
      argv = { "del", { "rdepends", "--rdepends" }, core.EXTRA, "{pkgs...}" } },
    packages.update({ argv = { "update", core.EXTRA } }),
    packages.upgrade({ argv = { "upgrade", core.EXTRA } }),
    packages.search({ argv = { "search", core.EXTRA, "{pattern}" } }),
    packages.info({ takes = "pkg?: str", argv = { "info", core.EXTRA, "{pkg}" } }),
    { "cmd(subcmd: str, argv?: subcommand_words)", "Runs any subcommand.", argv = { "{subcmd}", "{argv...}" } },
  },
})
