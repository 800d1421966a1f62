local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  { "bottom", "-b" },
  { "fast", "-f" },
  menus.INSENSITIVE,
  menus.LINES,
  { "monitor", "-m {}", T.count },
  menus.PROMPT,
  { "font", "-fn {}", T.str },
  { "normal_bg", "-nb {}", T.str },
  { "normal_fg", "-nf {}", T.str },
  { "selected_bg", "-sb {}", T.str },
  { "selected_fg", "-sf {}", T.str },
  menus.WINDOW_ID,
  core.EXTRA,
}

return core.define({
  name = "Dmenu",
  summary = "A menu for X11.",
  example = 'Dmenu.menu({ prompt = "Open", lines = 10 })',
  programs = { bin = "dmenu" },
  notes = { "With `fast`, dmenu holds the keyboard until its stdin ends." },
  functions = { menus.picker("menu", { OPTIONS }) },
})
