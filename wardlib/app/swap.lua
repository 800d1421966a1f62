local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local T = require("wardlib.util.wrapper.types")

local MKSWAP = {
  { "force", "-f" },
  { "check", "-c" },
  { "label", "-L {}", T.word },
  { "uuid", "-U {}", T.word },
  { "pagesize", "--pagesize {}", T.above_zero },
  core.EXTRA,
}

local DISCARD_POLICY = T.single("string", "string", function(value, name)
  return value == "" or T.word.check(value, name)
end)

local SWAPON = {
  title = "SWAPON",
  { "all", "-a" },
  { "fixpgsz", "--fixpgsz" },
  { "show", "--show" },
  { "noheadings", "--noheadings" },
  { "raw", "--raw" },
  { "bytes", "--bytes" },
  { "priority", "-p {}", T.num },
  { "discard", "--discard={}", DISCARD_POLICY, bare = "--discard", note = "the empty string gives the bare flag" },
  { "output", "--show={,}", T.list },
  core.EXTRA,
}

local SWAPOFF = { title = "SWAPOFF", { "all", "-a" }, { "verbose", "-v" }, core.EXTRA }

local LISTS = { unless = { "all" } }

return core.define({
  name = "Swap",
  summary = "Creates, enables and disables swap space.",
  example = 'Swap.mkswap("/swapfile", { label = "swap" })',
  programs = { mkswap_bin = "mkswap", swapon_bin = "swapon", swapoff_bin = "swapoff" },
  notes = {
    "With `show` or `output`, swapon only lists, and enables nothing. mkswap overwrites a file system without "
      .. "asking.",
  },
  types = { file = operands.FILE },
  read_only = { status = LISTS },
  functions = {
    { "mkswap(target: file, opts?)", "Formats a device or file as swap.",
      program = "mkswap_bin", argv = { MKSWAP, "{target}" } },
    { "swapon(targets?: list, opts?)", "Enables swap.", program = "swapon_bin", argv = { SWAPON, "{targets...}" } },
    { "swapoff(targets?: list, opts?)", "Disables swap.", program = "swapoff_bin", argv = { SWAPOFF, "{targets...}" } },
    { "status(opts?)", "Lists the swap in use.", program = "swapon_bin", argv = { SWAPON }, set = { show = true } },
    { "disable_all(opts?)", "Disables all swap.", program = "swapoff_bin", argv = { SWAPOFF }, set = { all = true } },
  },
})
