local core = require("wardlib.util.wrapper.core")
local network = require("wardlib.util.wrapper.families.network")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  network.IP_VERSION,
  { "family", "-f {}", T.word },
  { "tcp", "-t" },
  { "udp", "-u" },
  { "raw", "-w" },
  { "unix", "-x" },
  { "all", "-a" },
  { "listening", "-l" },
  { "numeric", "-n" },
  { "resolve", "-r" },
  { "no_header", "-H" },
  { "extended", "-e" },
  { "info", "-i" },
  { "memory", "-m" },
  { "timers", "-o" },
  { "summary", "-s" },
  { "process", "-p" },
  { "packet", "-0" },
  { "context", "-Z", T.str, note = "ss takes no value for it" },
  { "show_context", function(_, opts) return opts.context and {} or { "-Z" } end, shown = "-Z" },
  core.EXTRA,
}

local STATE_KEYWORDS = { state = true, exclude = true, excl = true }

-- ss splits an expression itself, but wants the states before it as words of their own.
local FILTER = T.multiple("list", T.list.lua, function(value, name)
  local words = {}
  for _, rest in ipairs(T.list.check(value, name)) do
    local keyword, state, after = rest:match("^%s*(%l+)%s+(%S+)%s*(.*)")
    while STATE_KEYWORDS[keyword] do
      table.move({ keyword, state }, 1, 2, #words + 1, words)
      rest = after
      keyword, state, after = rest:match("^(%l+)%s+(%S+)%s*(.*)")
    end
    words[#words + 1] = rest ~= "" and rest or nil
  end
  return words
end)

local SHOW = { OPTIONS, "{filter...}" }

return core.define({
  name = "Ss",
  summary = "Lists sockets.",
  example = 'Ss.listen("sport = :22", { tcp = true, numeric = true })',
  programs = { bin = "ss" },
  notes = { "A filter stays one word, except that a leading `state NAME` or `exclude NAME` is split off." },
  types = { filter = FILTER },
  read_only = { show = {}, listen = {}, all_sockets = {}, summary = {} },
  functions = {
    { "show(filter?: filter, opts?)", "Lists sockets.", argv = SHOW },
    { "listen(filter?: filter, opts?)", "Lists listening sockets.", argv = SHOW, set = { listening = true } },
    { "all_sockets(filter?: filter, opts?)", "Lists sockets in any state.", argv = SHOW, set = { all = true } },
    { "summary(opts?)", "Prints totals.", argv = { OPTIONS }, set = { summary = true } },
  },
})
