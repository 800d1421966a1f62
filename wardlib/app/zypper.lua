local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local raise = require("wardlib.util.raise")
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

-- The word after one of these global options is its value, not the subcommand.
local TAKES_VALUE = {
  ["-c"] = true, ["--config"] = true, ["-R"] = true, ["--root"] = true, ["--installroot"] = true,
  ["-D"] = true, ["--reposd-dir"] = true, ["-C"] = true, ["--cache-dir"] = true, ["--raw-cache-dir"] = true,
  ["--solv-cache-dir"] = true, ["--pkg-cache-dir"] = true, ["-p"] = true, ["--plus-repo"] = true,
  ["--plus-content"] = true, ["--releasever"] = true, ["--userdata"] = true, ["-s"] = true, ["--table-style"] = true,
}

---@param args table
local function split_after_subcommand(args)
  local words, last = args.argv, 1
  while words[last] and words[last]:sub(1, 1) == "-" do
    last = last + (TAKES_VALUE[words[last]] and 2 or 1)
  end
  args.head, args.argv = table.move(words, 1, last, 1, {}), table.move(words, last + 1, #words, 1, {})
end

---A sign in front of a name overrules the subcommand.
---@param signs string a Lua pattern
---@param effect string
---@return wardlib.wrapper.Type
local function names_without(signs, effect)
  return T.list_of("words", T.single("word", "string", function(value, name)
    if T.word.check(value, name):find(signs) then
      raise(("%s makes zypper %s it: %s; if that is meant, use Zypper.cmd"):format(name, effect, value))
    end
    return value
  end))
end

-- Otherwise a query may refresh the repositories.
local AS_CACHED = { with = { "no_refresh" } }

return core.define({
  name = "Zypper",
  summary = "openSUSE's package manager.",
  example = 'Zypper.install({ "curl", "git" }, { non_interactive = true })',
  programs = { bin = "zypper" },
  notes = {
    "A name may hold the wildcards `*` and `?`. One whose sign would reverse the action raises: `!NAME` in "
      .. "`install`, and `+NAME` or `~NAME` in `remove`.",
    "`non_interactive` takes the default answer to each question, which is yes for going ahead.",
  },
  types = {
    subcommand_words = T.verbatim,
    to_install = names_without("^!", "remove"),
    to_remove = names_without("^[+~]", "install"),
  },
  read_only = { search = AS_CACHED, info = AS_CACHED, repos_list = {} },
  functions = {
    packages.install({ takes = "pkgs: to_install", argv = { GLOBAL, "install", LICENSES, REPOS, "{pkgs...}" } }),
    packages.remove({ takes = "pkgs: to_remove", argv = { GLOBAL, "remove", REPOS, "{pkgs...}" } }),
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
    { "raw(argv: list, opts?)", "Passes `argv` on. Its `head` is the global options and the subcommand.",
      argv = { GLOBAL, "{head...}", REFRESH, LICENSES, REPOS, "{argv...}" }, prepare = split_after_subcommand },
  },
})
