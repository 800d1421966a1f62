local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local raise = require("wardlib.util.raise")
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
  { "count", "-c", note = "still signals them" },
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

local FULL = { shown = "[-f]", words = function(args) return { args.full and "-f" } end }
local BEFORE_PATTERN = operands.end_of_options("pattern")

---@param args table
local function require_signal_for_group(args)
  if not args.sig and #args.pid == 1 and operands.is_option(args.pid[1]) then
    raise("Kill.pid: a process group needs a signal, or kill takes " .. args.pid[1] .. " for one")
  end
end

local PROBES = { when = "the signal is 0", judge = function(args, opts) return (args.sig or opts.signal) == "0" end }

return core.define({
  name = "Kill",
  summary = "Sends signals to processes.",
  example = 'Kill.pid(4242, "HUP")',
  programs = { kill_bin = "kill", killall_bin = "killall", pkill_bin = "pkill" },
  notes = {
    "`--` comes before the pids when a signal is given and one of them is negative (a process group).",
    "Without a signal, kill takes a negative first pid for the signal. The pid 0 is the script's own process "
      .. "group, and -1 is every process.",
    "pkill's pattern is a regular expression that matches any part of a name, unless `exact` is on. It sees "
      .. "15 characters of the name, or with `full` the whole command line, Ward's own included. A `group` or "
      .. "`session` of 0 is the script's own.",
    "killall takes a name with a `/` for the path of the program.",
  },
  types = { signal = NUMBER_OR_NAME, pids = T.list_of("num, str or an array of them", NUMBER_OR_NAME) },
  read_only = { kill = PROBES, killall = PROBES, pkill = PROBES, pid = PROBES, by_name = PROBES, by_pattern = PROBES },
  functions = {
    { "kill(pids?: pids, opts?)", "Signals processes by id.",
      program = "kill_bin", argv = { KILL, BEFORE_GROUPS, "{pids...}" } },
    { "killall(names?: list, opts?)", "Signals processes by name.",
      program = "killall_bin", argv = { KILLALL, "{names...}" } },
    { "pkill(pattern?: str, opts?)", "Signals the processes that match.",
      program = "pkill_bin", argv = { PKILL, BEFORE_PATTERN, "{pattern}" } },
    { "pid(pid: pids, sig?: signal)", "A short form of `kill`.",
      program = "kill_bin", argv = { "-s {sig}", BEFORE_GROUPS, "{pid...}" }, prepare = require_signal_for_group },
    { "by_name(name: str, sig?: signal)", "A short form of `killall`.",
      program = "killall_bin", argv = { "-s {sig}", operands.end_of_options("name"), "{name}" } },
    { "by_pattern(pattern: str, sig?: signal, full?: bool)", "A short form of `pkill`.",
      program = "pkill_bin", argv = { "-{sig}", FULL, BEFORE_PATTERN, "{pattern}" } },
  },
})
