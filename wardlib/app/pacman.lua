local core = require("wardlib.util.wrapper.core")
local packages = require("wardlib.util.wrapper.families.packages")
local pacman = require("wardlib.util.wrapper.families.pacman")

return core.define({
  name = "Pacman",
  summary = "Arch Linux's package manager.",
  example = 'Pacman.install({ "curl", "git" }, { needed = true, noconfirm = true })',
  programs = { bin = "pacman" },
  notes = {
    "`search` takes a regular expression. A name in `install` or `remove` may be a whole group, and `-` reads "
      .. "names from stdin.",
    "`noconfirm` takes the default answer to each question, which for replacing a conflicting package is no.",
  },
  read_only = { search = {}, info = {}, list_installed = {} },
  functions = pacman.functions({}, packages.list_installed({ argv = { "-Q", pacman.COMMON } })),
})
