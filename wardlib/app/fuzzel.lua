local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "config", "--config {}", T.str },
  { "output", "-o {}", T.str },
  { "font", "-f {}", T.str },
  menus.PROMPT,
  { "prompt_only", "--prompt-only {}", T.str },
  { "placeholder", "--placeholder {}", T.str },
  { "search", "--search {}", T.str },
  { "anchor", "-a {}", T.str },
  menus.LINES,
  { "width", "-w {}", T.count },
  { "hide_prompt", "--hide-prompt" },
  { "no_icons", "-I" },
  { "no_sort", "--no-sort" },
  core.EXTRA,
}

return core.define({
  name = "Fuzzel",
  summary = "A launcher and menu for Wayland.",
  example = 'Fuzzel.dmenu({ prompt = "Open", lines = 10 })',
  programs = { bin = "fuzzel" },
  notes = { "fuzzel splits `font` at commas, into fallbacks." },
  functions = { menus.launcher("launcher", { OPTIONS }), menus.picker("dmenu", { "--dmenu", OPTIONS }) },
})
