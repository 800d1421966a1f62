local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")
local T = require("wardlib.util.wrapper.types")

local COMMON = {
  title = "COMMON",
  { "config", "-config {}", T.str },
  { "theme", "-theme {}", T.str },
  { "theme_str", "-theme-str {}", T.str },
  { "modi", "-modi {}", T.str },
  { "terminal", "-terminal {}", T.str },
  { "show_icons", "-show-icons" },
}

local DMENU = {
  { "sep", "-sep {}", T.str },
  menus.PROMPT,
  menus.LINES,
  menus.INSENSITIVE,
  { "only_match", "-only-match" },
  { "no_custom", "-no-custom" },
  { "password", "-password" },
  { "markup_rows", "-markup-rows" },
  { "multi_select", "-multi-select" },
  { "sync", "-sync" },
  { "format", "-format {}", T.str },
  { "select", "-select {}", T.str },
  { "mesg", "-mesg {}", T.str },
  { "input", "-input {}", T.str },
  { "window_title", "-window-title {}", T.str },
  menus.WINDOW_ID,
}

return core.define({
  name = "Rofi",
  summary = "A launcher, window switcher and menu.",
  example = 'Rofi.show("drun", { show_icons = true })',
  programs = { bin = "rofi" },
  notes = { "rofi reads Pango markup in `mesg`, so escape `&` and `<` there. It splits `modi` at commas." },
  functions = {
    menus.picker("dmenu", { COMMON, "-dmenu", DMENU, core.EXTRA }),
    menus.show({ COMMON, "-show {mode}", core.EXTRA }),
  },
})
