local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local raise = require("wardlib.util.raise")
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

local NO_RECOMMENDS = { "no_install_recommends", "--no-install-recommends" }
local PURGE = { "purge", "", note = "removes the configuration files too" }

local REMOVING = { shown = "remove|purge", words = function(_, opts) return { opts.purge and "purge" or "remove" } end }

-- The subcommands that ask before they act, and the words of a script's own that answer or forestall the question.
local ASKING = " install reinstall remove purge upgrade dist-upgrade full-upgrade dselect-upgrade autoremove "
  .. "auto-remove autopurge build-dep satisfy "
local ANSWERS = " --yes --assume-yes --simulate --dry-run --just-print --no-act --print-uris --download-only "

---@param words? string[]
---@return boolean
local function has_answer(words)
  for _, word in ipairs(words or {}) do
    if word:find("^%-[fmquV]*[ysd]") or ANSWERS:find(" " .. word .. " ", 1, true) then
      return true
    end
  end
  return false
end

---`-qq` also means yes, which a script that only wants quiet has not said.
---@param args table
---@param opts table
local function keep_the_question(args, opts)
  local asks = not args.subcmd or ASKING:find(" " .. args.subcmd .. " ", 1, true)
  local is_answered = opts.assume_yes or has_answer(opts.extra) or has_answer(args.argv or args.pkgs)
  if opts.quiet and asks and not is_answered then
    opts.quiet = "q"
  end
end

---@param fn wardlib.wrapper.Function
---@return wardlib.wrapper.Function
local function asking(fn)
  fn.prepare = keep_the_question
  return fn
end

---When no package has a name, apt-get tries it as a regex on parts of all names: `python3.1` finds `python3.11`.
---@param risky string a Lua pattern for the characters that call for the option
---@return wardlib.wrapper.Computed
local function exact_names(risky)
  return {
    shown = "[-o APT::Cmd::Pattern-Only=true]",
    words = function(args)
      for _, package in ipairs(args.pkgs) do
        local name = package:match("^(%w[%w.+-]*)$") or package:match("^(%w[%w.+-]*)[:=/]")
        if name and name:find(risky) then
          return { "-o", "APT::Cmd::Pattern-Only=true" }
        end
      end
      return {}
    end,
  }
end

local TO_INSTALL = T.single("str", "string", function(value, name)
  if T.str.check(value, name):find("^[^-].*%-$") then
    raise(("%s ends in '-', which makes apt-get remove it: %s; if that is meant, use AptGet.cmd"):format(name, value))
  end
  return value
end)

-- A last `+` would make apt-get install the name before it. A `-` after it says "remove" again.
local TO_REMOVE = T.single("str", "string", function(value, name)
  return (T.str.check(value, name):gsub("%+$", "+-"))
end)

return core.define({
  name = "AptGet",
  summary = "Debian's package manager.",
  example = 'AptGet.install({ "curl", "git" }, { assume_yes = true })',
  programs = { bin = "apt-get" },
  notes = {
    "apt-get's `-qq` also answers yes. Where apt-get would ask, `quiet = 2` gives `-qq` only together with "
      .. "`assume_yes` (or `-y` or `-s` in `extra`), and `-q` otherwise.",
    "`install` refuses a name that ends in `-`, which apt-get would remove. `remove` writes `g++` as `g++-`, "
      .. "since a last `+` can mean install.",
    "apt-get tries an unknown name as a regular expression. `APT::Cmd::Pattern-Only` turns that off for a "
      .. "name with a `.`, and in `remove` for one with a `+`. A name with `*`, `?`, `^` or `$` stays a pattern, "
      .. "and so does an unknown one with a `+` in `install`.",
  },
  types = {
    subcommand_words = packages.TYPES.subcommand_words,
    to_install = T.list_of("list", TO_INSTALL),
    to_remove = T.list_of("list", TO_REMOVE),
  },
  functions = {
    asking(packages.install({
      takes = "pkgs: to_install",
      argv = { GLOBAL, "install", NO_RECOMMENDS, exact_names("%."), "{pkgs...}" },
    })),
    asking(packages.remove({
      takes = "pkgs: to_remove",
      argv = { GLOBAL, PURGE, REMOVING, exact_names("[.+]"), "{pkgs...}" },
    })),
    packages.update({ argv = { GLOBAL, "update" } }),
    asking(packages.upgrade({ argv = { GLOBAL, "upgrade" } })),
    asking({ "dist_upgrade(opts?)", "Upgrades, adding and removing packages as needed.",
      argv = { GLOBAL, "dist-upgrade" } }),
    asking(packages.autoremove({ argv = { GLOBAL, "autoremove" } })),
    { "clean(opts?)", "Empties the cache of downloaded packages.", argv = { GLOBAL, "clean" } },
    asking(packages.cmd({ argv = { GLOBAL, "{subcmd}", "{argv...}" } })),
  },
})
