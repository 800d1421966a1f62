local core = require("wardlib.util.wrapper.core")
local pacman = require("wardlib.util.wrapper.families.pacman")

return core.define({
  name = "Yay",
  summary = "Installs packages from Arch Linux's repositories and the AUR.",
  example = 'Yay.install("visual-studio-code-bin", { needed = true })',
  programs = { bin = "yay" },
  notes = {
    "Names and options mean what they do for [pacman](pacman.md). With `noconfirm`, yay builds AUR packages "
      .. "without showing their scripts.",
  },
  read_only = { search = {}, info = {} },
  functions = pacman.functions({ pacman.NEEDED }),
})
