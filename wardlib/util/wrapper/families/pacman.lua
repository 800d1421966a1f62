-- The operations of pacman, which yay takes too.

local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")

local pacman = {}

pacman.NEEDED = { "needed", "--needed" }
pacman.COMMON = { title = "COMMON", { "noconfirm", "--noconfirm" }, core.EXTRA }

local REFRESH = { "refresh", "", note = "the second `y`: downloads the databases even if they seem current" }

local REMOVAL = {
  { "nosave", "", note = "the `n`" },
  { "recursive", "", note = "the `s`" },
  { "cascade", "", note = "the `c`" },
}

local REMOVING = {
  shown = "-R[n][s][c]",
  words = function(_, opts)
    return { "-R" .. (opts.nosave and "n" or "") .. (opts.recursive and "s" or "") .. (opts.cascade and "c" or "") }
  end,
}

---@param letters string
---@return wardlib.wrapper.Computed
local function syncing(letters)
  return {
    shown = "-Sy[y]" .. letters,
    words = function(_, opts) return { (opts.refresh and "-Syy" or "-Sy") .. letters } end,
  }
end

---@param for_sync wardlib.wrapper.Group what `sync`, `upgrade` and `search` take before the common options
---@param ... wardlib.wrapper.Function the program's further functions
---@return wardlib.wrapper.Function[]
function pacman.functions(for_sync, ...)
  return {
    packages.sync({ argv = { REFRESH, syncing(""), for_sync, pacman.COMMON } }),
    packages.upgrade({ argv = { REFRESH, syncing("u"), for_sync, pacman.COMMON } }),
    packages.install({ argv = { "-S", pacman.NEEDED, pacman.COMMON, "{pkgs...}" } }),
    packages.remove({ argv = { REMOVAL, REMOVING, pacman.COMMON, "{pkgs...}" } }),
    packages.search({ argv = { "-Ss", for_sync, pacman.COMMON, "{pattern}" } }),
    packages.info({ argv = { "-Qi", pacman.COMMON, "{pkg}" } }),
    ...,
  }
end

return pacman
