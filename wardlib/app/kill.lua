local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local NUMBER_OR_NAME = T.number_or(T.str)
local SIGNAL = { "signal", "-s {}", NUMBER_OR_NAME }
local USER = { "user", "-u {}", T.str }
local PGREP_ONLY = T.unsupported("only pgrep has it")

local KILL = { { "list", "-l" }, { "table", "-L" }, SIGNAL, core.EXTRA }

local KILLALL = {
  SIGNAL,
  { "exact", "-e" },
  { "ignore_case", "-I" },
  { "interactive", "-i" },
  { "wait", "-w" },
  { "regexp", "-r" },
  { "verbose", "-v" },
  { "quiet", "-q" },
  USER,
  core.EXTRA,
}

local PKILL = {
  { "signal", "-{}", NUMBER_OR_NAME },
  { "full", "-f" },
  { "exact", "-x" },
  { "newest", "-n" },
  { "oldest", "-o" },
  { "invert", "--inverse", note = "signals every process that does not match" },
  { "count", "-c" },
  { "list_name", "", PGREP_ONLY },
  { "list_full", "", PGREP_ONLY },
  { "parent", "-P {}", T.num },
  { "group", "-g {}", T.num },
  { "session", "-s {}", T.num },
  { "terminal", "-t {}", T.str },
  USER,
  { "uid", "-U {}", T.num },
  { "euid", "-u {}", T.num, note = "the same flag as `user`" },
  { "delimiter", "", PGREP_ONLY },
  core.EXTRA,
}

-- A negative pid names a process group, but kill can read it as a signal.
local BEFORE_GROUPS = {
  shown = "[--]",
  words = function(args, opts)
    for _, pid in ipairs((opts.signal or args.sig) and (args.pids or args.pid) or {}) do
      if pid:sub(1, 1) == "-" then
        return { "--" }
      end
    end
    return {}
  end,
}

return core.define({
  name = "Kill",
  summary = "Sends signals to processes.",
  example = 'Kill.pid(4242, "HUP")',
  programs = { kill_bin = "kill", killall_bin = "killall", pkill_bin = "pkill" },
  notes = { "`--` comes before the pids when a signal is given and one of them is negative (a process group)." },
  types = { signal = NUMBER_OR_NAME, pids = T.list_of("num, str or an array of them", NUMBER_OR_NAME) },
  functions = {
    { "kill(pids?: pids, opts?)", "Signals processes by id.",
      program = "kill_bin", argv = { KILL, BEFORE_GROUPS, "{pids...}" } },
    { "killall(names?: list, opts?)", "Signals processes by name.",
      program = "killall_bin", argv = { KILLALL, "{names...}" } },
    { "pkill(pattern?: str, opts?)", "Signals the processes that match.",
      program = "pkill_bin", argv = { PKILL, "{pattern}" } },
    { "pid(pid: pids, sig?: signal)", "A short form of `kill`.",
      program = "kill_bin", argv = { "-s {sig}", BEFORE_GROUPS, "{pid...}" } },
    { "by_name(name: str, sig?: signal)", "A short form of `killall`.",
      program = "killall_bin", argv = { "-s {sig}", "{name}" } },
    { "by_pattern(pattern: str, sig?: signal, full?: bool)", "A short form of `pkill`.",
      program = "pkill_bin",
      argv = { "-{sig}", { shown = "[-f]", words = function(args) return { args.full and "-f" } end }, "{pattern}" } },
  },
})
