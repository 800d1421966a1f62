local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local pacman = require("wardlib.util.wrapper.families.pacman")

return core.define({
  name = "Pacman",
  summary = "Arch Linux's package manager.",
  example = 'Pacman.install({ "curl", "git" }, { needed = true, noconfirm = true })',
  programs = { bin = "pacman" },
  functions = pacman.functions({}, packages.list_installed({ argv = { "-Q", pacman.COMMON } })),
})
