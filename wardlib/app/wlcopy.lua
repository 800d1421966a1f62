local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local SELECTION = {
  title = "SELECTION",
  { "selection", function(name) return name == "primary" and { "--primary" } or {} end,
    T.one_of("clipboard", "primary"), shown = "--primary", note = "nothing for `clipboard`" },
}

local TYPE = { "type", "--type {}", T.str }
local COPY = { TYPE, { "foreground", "--foreground" }, { "paste_once", "--paste-once" }, { "clear", "--clear" } }

return core.define({
  name = "Clipboard",
  summary = "Reads and writes the Wayland clipboard.",
  example = "Clipboard.paste({ no_newline = true })",
  programs = { wl_copy_bin = "wl-copy", wl_paste_bin = "wl-paste" },
  notes = {
    "wl-copy stays in the background to serve the text. `paste` adds a newline to text, unless `no_newline` "
      .. "is on.",
  },
  read_only = { paste = {} },
  functions = {
    { "copy(opts?)", "Copies stdin.", program = "wl_copy_bin", argv = { SELECTION, COPY, core.EXTRA } },
    { "clear(opts?)", "Empties the selection.", program = "wl_copy_bin", argv = { SELECTION, "--clear" } },
    { "paste(opts?)", "Prints the selection.",
      program = "wl_paste_bin", argv = { SELECTION, TYPE, { "no_newline", "--no-newline" }, core.EXTRA } },
  },
})
