local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "conf", "--conf {}", T.str },
  { "style", "--style {}", T.str },
  { "prompt", "--prompt {}", T.str },
  { "term", "--term {}", T.str },
  { "cache_file", "--cache-file {}", T.str },
  menus.SIZE,
  { "lines", "--lines {}", T.count },
  { "columns", "--columns {}", T.count },
  { "insensitive", "--insensitive" },
  { "show_icons", "--allow-images" },
  { "allow_markup", "--allow-markup" },
  { "gtk_dark", "--gtk-dark" },
  { "normal_window", "--normal-window" },
  core.EXTRA,
}

return core.define({
  name = "Wofi",
  summary = "A launcher and menu for Wayland.",
  example = 'Wofi.show("drun", { show_icons = true })',
  programs = { bin = "wofi" },
  functions = { menus.picker("dmenu", { OPTIONS, "--dmenu" }), menus.show({ OPTIONS, "--show {mode}" }) },
})
