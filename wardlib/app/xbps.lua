local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local T = require("wardlib.util.wrapper.types")

local PLACES = {
  title = "PLACES",
  { "rootdir", "-r {}", T.str },
  { "config", "-C {}", T.str },
  { "cachedir", "-c {}", T.str },
}

local YES, FORCE = { "yes", "-y" }, { "force", "-f" }

---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Part[]
local function installing(...)
  return { PLACES, { "repositories", "--repository {}", T.list }, core.EXTRA, ... }
end

---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Part[]
local function removing(...)
  return { PLACES, core.EXTRA, YES, ... }
end

---xbps-query would take a repository that is a word of its own for an operand.
---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Part[]
local function querying(...)
  return { PLACES, { "repositories", "--repository={}", T.list }, core.EXTRA, ... }
end

local CACHE_LEVEL = { shown = "-O[O]", words = function(args) return { args.all and "-OO" or "-O" } end }

return core.define({
  name = "Xbps",
  summary = "Void Linux's package manager.",
  example = 'Xbps.install({ "curl", "git" }, { yes = true })',
  programs = { install_bin = "xbps-install", remove_bin = "xbps-remove", query_bin = "xbps-query" },
  notes = {
    "A name with `<`, `>`, `*`, `?` or `[` is a pattern. A relative `config` or `cachedir` starts at "
      .. "`rootdir`.",
  },
  read_only = { search = {}, info = {}, list_installed = {}, list_manual = {} },
  functions = {
    packages.install({ program = "install_bin", argv = installing(YES, { "automatic", "-A" }, FORCE, "{pkgs...}") }),
    packages.sync({ program = "install_bin", argv = installing("-S") }),
    packages.upgrade({ program = "install_bin", argv = installing(YES, "-Su", FORCE) }),
    packages.remove({
      program = "remove_bin",
      argv = removing({ "recursive", "-R" }, FORCE, { "dry_run", "-n" }, "{pkgs...}"),
    }),
    { "remove_orphans(opts?)", "Removes packages that nothing needs any more. It has no `dry_run`.",
      program = "remove_bin", argv = removing("-o") },
    { "clean_cache(opts?, all?: bool)", "Removes outdated packages from the cache; with `all`, uninstalled ones too.",
      program = "remove_bin", argv = removing(CACHE_LEVEL) },
    packages.search({ program = "query_bin", argv = querying({ "regex", "--regex" }, "-Rs {pattern}") }),
    packages.info({ program = "query_bin", argv = querying("-S {pkg}") }),
    packages.list_installed({ program = "query_bin", argv = querying("-l") }),
    { "list_manual(opts?)", "Lists the packages installed by hand.", program = "query_bin", argv = querying("-m") },
  },
})
