local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local T = require("wardlib.util.wrapper.types")

local GLOBAL = {
  title = "GLOBAL",
  { "assume_yes", "-y" },
  { "assume_no", "--assumeno" },
  { "quiet", "-q" },
  { "verbose", "-v" },
  { "refresh", "--refresh" },
  { "best", "--best" },
  { "allowerasing", "--allowerasing" },
  { "skip_broken", "--skip-broken" },
  { "nogpgcheck", "--nogpgcheck" },
  { "cacheonly", "-C" },
  { "releasever", "--releasever={}", T.str },
  { "installroot", "--installroot={}", T.str },
  { "enable_repo", "--enablerepo={}", T.list },
  { "disable_repo", "--disablerepo={}", T.list },
  core.EXTRA,
  exclusive = { { "assume_yes", "assume_no" } },
}

-- Otherwise a query may download metadata into the cache.
local FROM_CACHE = { with = { "cacheonly" }, unless = { "refresh", "installroot" } }

return core.define({
  name = "Dnf",
  summary = "Fedora's package manager.",
  example = 'Dnf.install({ "curl", "git" }, { assume_yes = true })',
  programs = { bin = "dnf" },
  notes = {
    "A package name is a glob, and `@NAME` is a group or a module. Each item of `enable_repo` and "
      .. "`disable_repo` is a list of globs, split at commas.",
    "`remove` also removes the packages that depend on the ones named.",
  },
  types = { subcommand_words = T.ignoring_string(T.verbatim) },
  read_only = { search = FROM_CACHE, info = FROM_CACHE },
  functions = {
    packages.install({ takes = "pkgs: words", argv = { GLOBAL, "install {pkgs...}" } }),
    packages.remove({ takes = "pkgs: words", argv = { GLOBAL, "remove {pkgs...}" } }),
    packages.upgrade({ takes = "pkgs?: words", argv = { GLOBAL, "upgrade", "{pkgs...}" } }),
    { "update(pkgs?: words, opts?)", "The older name of `upgrade`.", argv = { GLOBAL, "update", "{pkgs...}" } },
    packages.autoremove({ argv = { GLOBAL, "autoremove" } }),
    { "makecache(opts?)", "Refreshes the repository metadata.", argv = { GLOBAL, "makecache" } },
    packages.search({ takes = "term: str", argv = { GLOBAL, "search {term}" } }),
    packages.info({ takes = "pkgs: words", argv = { GLOBAL, "info {pkgs...}" } }),
    packages.cmd({ argv = { GLOBAL, "{subcmd}", "{argv...}" } }),
    core.raw(GLOBAL),
  },
})
