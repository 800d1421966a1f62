local core = require("wardlib.util.wrapper.core")
local menus = require("wardlib.util.wrapper.families.menus")
local T = require("wardlib.util.wrapper.types")

-- Every setting of tofi needs a value, and some are on by default, so `false` is passed on too.
local SWITCH = T.single("`true` or `false`", "boolean", function(value) return value and "true" or "false" end)

local SETTINGS = T.multiple("map", "table<string, any>", function(value, name)
  local words = {}
  for _, entry in ipairs(T.entries(value, name, T.str)) do
    local flag, text = "--" .. entry.key, T.text(entry.value)
    local own = type(entry.value) == "boolean" and { flag .. "=" .. text } or { flag, text }
    table.move(own, 1, #own, #words + 1, words)
  end
  return words
end)

local OPTIONS = {
  title = "OPTIONS",
  { "config", "-c {}", T.str },
  { "prompt_text", "--prompt-text {}", T.str },
  { "num_results", "--num-results {}", T.count },
  menus.SIZE,
  { "font", "--font {}", T.str },
  { "require_match", "--require-match={}", SWITCH },
  { "fuzzy_match", "--fuzzy-match={}", SWITCH },
  { "defines", "{...}", SETTINGS, shown = "--KEY V", note = "sorted by key; a boolean gives `--KEY=V`" },
  core.EXTRA,
}

return core.define({
  name = "Tofi",
  summary = "A launcher and menu for Wayland.",
  example = 'Tofi.menu({ prompt_text = "Open", fuzzy_match = true })',
  programs = { bin = "tofi", bin_run = "tofi-run", bin_drun = "tofi-drun" },
  functions = {
    menus.picker("menu", { OPTIONS }),
    menus.launcher("run", { OPTIONS }, "bin_run"),
    menus.launcher("drun", { OPTIONS }, "bin_drun"),
  },
})
