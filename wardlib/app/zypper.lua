local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local T = require("wardlib.util.wrapper.types")

local GLOBAL = {
  title = "GLOBAL",
  { "non_interactive", "--non-interactive" },
  { "quiet", "-q" },
  { "verbose", "-v" },
  { "refresh", "", note = "has words only where a function lists it" },
  { "no_refresh", "--no-refresh" },
  { "gpg_auto_import_keys", "--gpg-auto-import-keys" },
  { "no_gpg_checks", "--no-gpg-checks" },
  core.EXTRA,
  exclusive = { { "refresh", "no_refresh" } },
}

-- zypper takes these only after a subcommand.
local REFRESH = { "refresh", "--refresh" }
local LICENSES = { "auto_agree_with_licenses", "--auto-agree-with-licenses" }
local REPOS = { "repos", "-r {}", T.words }
local ALIASES = { "repos", "{...}", T.words }

return core.define({
  name = "Zypper",
  summary = "openSUSE's package manager.",
  example = 'Zypper.install({ "curl", "git" }, { non_interactive = true })',
  programs = { bin = "zypper" },
  types = { subcommand_words = T.verbatim },
  functions = {
    packages.install({ takes = "pkgs: words", argv = { GLOBAL, "install", LICENSES, REPOS, "{pkgs...}" } }),
    packages.remove({ takes = "pkgs: words", argv = { GLOBAL, "remove", REPOS, "{pkgs...}" } }),
    { "update(pkgs?: words, opts?)", "Upgrades some packages, or all.",
      argv = { GLOBAL, "update", LICENSES, REPOS, "{pkgs...}" } },
    { "dup(opts?)", "Upgrades the distribution.", argv = { GLOBAL, "dup", LICENSES, REPOS } },
    { "refresh(opts?)", "Refreshes the repository metadata.", argv = { GLOBAL, "refresh", ALIASES } },
    packages.search({ takes = "term: str", argv = { GLOBAL, "search", REPOS, "{term}" } }),
    packages.info({ takes = "pkgs: words", argv = { GLOBAL, "info", REPOS, "{pkgs...}" } }),
    { "repos_list(opts?)", "Lists the repositories.", argv = { GLOBAL, "repos", ALIASES } },
    { "addrepo(uri: str, alias: str, opts?)", "Adds a repository.",
      argv = { GLOBAL, "addrepo", REFRESH, "{uri}", "{alias}" } },
    { "removerepo(alias: str, opts?)", "Removes a repository.", argv = { GLOBAL, "removerepo {alias}" } },
    packages.cmd({ argv = { GLOBAL, "{subcmd}", REFRESH, LICENSES, REPOS, "{argv...}" } }),
    { "raw(argv: list, opts?)", "Passes `argv` on. Its `head` ends with the first word that is not an option.",
      argv = { GLOBAL, "{head...}", REFRESH, LICENSES, REPOS, "{argv...}" },
      prepare = function(args)
        args.head = {}
        repeat
          local word = table.remove(args.argv, 1)
          args.head[#args.head + 1] = word
        until not word or word:sub(1, 1) ~= "-"
      end },
  },
})
