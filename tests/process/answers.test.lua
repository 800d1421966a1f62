local async = require("ward.async")
local fs = require("ward.fs")
local wio = require("ward.io")
local process = require("ward.process")
local helpers = require("tests.process.helpers")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "process: answers, files and quiet" })
local cmd, sh = process.cmd, helpers.sh

local function shown(fn)
  return (wio.capture(function()
    wio.redirect({ stderr = "stdout" }, fn)
  end))
end

local function in_callback(fn)
  string.gsub("x", ".", function() fn() end)
end

local function streamed(command)
  local lines = {}
  command:each_line(function(line) lines[#lines + 1] = line end)
  return lines
end

t:test("cmd takes words, and tostring gives them back quoted", function()
  local c = cmd({ "docker", "stop" }, { "a", { "b c" } }, fs.path.new("/x")):args(1, {})
  t:eq(tostring(cmd(c, "")), "docker stop a 'b c' /x 1 ''")
  t:eq(tostring(cmd("a"):stdin_file("i"):stderr_file("e", { append = true }) | cmd("b"):stdout_file("o o")),
    "a < i 2>> e | b > 'o o'")
  t:eq(tostring(sh("exit 3"):run()), "sh -c 'exit 3' sh: failed with status 3")
  t:eq(tostring(cmd("true"):run()), "true: ended with status 0")
  t:falsy(tostring(cmd("curl", "https://me:secret@host/")):find("secret"))
end)

t:test("a command line given as the program says to pass the words apart", function()
  t:raises(function() cmd("ls -la"):run() end, 'pass its words apart: "ls", "-la"')
  t:raises(function() cmd("ls /no/where"):run() end, "pass its words apart")
  t:raises(function() cmd("ls | wc"):run() end, "give it to a shell")
  t:falsy(tostring(t:raises(function() cmd("no-such-tool"):run() end)):find("apart"))
end)

t:test("assert_ok names the failed stage and its status", function()
  local r = (sh("exit 3") | cmd("cat")):pipefail():run()
  t:raises(function() r:assert_ok() end,
    "process failed (code=3, signal=None): sh -c 'exit 3' sh | cat: stage 1 failed with status 3")
end)

t:test("text, lines and each_line cut output alike, also where Lua cannot yield", function()
  local cases = {
    { "", "", {} },
    { "\n", "", { "" } },
    { " a\255 \n\n", " a\255 ", { " a\255 ", "" } },
    { "a\r\n\nb", "a\r\n\nb", { "a", "", "b" } },
  }
  local function check()
    for _, case in ipairs(cases) do
      local c = cmd("cat"):stdin(case[1])
      t:deep_eq({ c:text(), c:lines(), streamed(c) }, { case[2], case[3], case[3] })
    end
  end
  check()
  in_callback(check)
end)

t:test("they raise on failure, unless told not to", function()
  local failing = sh("echo 1; exit 2")
  for _, name in ipairs({ "text", "lines", "json", "each_line" }) do
    t:raises(function() failing[name](failing, name == "each_line" and tostring or nil) end, "failed with status 2")
  end
  t:eq(failing:errexit(false):text(), "1")
  t:eq(failing:errexit(false):each_line(tostring).code, 2)
end)

t:test("errexit holds over the default, in both directions", function()
  t:raises(function() cmd("false"):errexit():run() end, "false: failed with status 1")
  t:raises(function() (cmd("false"):errexit() | cmd("cat")):run() end, "stage 1 failed")
  t:ok((cmd("false") | cmd("cat")):errexit():run().ok)
  process.shell_defaults({ errexit = true })
  local _, result = pcall(function() return cmd("false"):errexit(false):run() end)
  process.shell_defaults({ errexit = false })
  t:eq(result.code, 1)
end)

t:test("each_line gives a line while the command is still running", function()
  local flag = support.tempdir(t) .. "/go"
  local seen = {}
  sh('echo a; until [ -e "$1" ]; do sleep 0.01; done; echo b', flag):each_line(function(line)
    seen[#seen + 1] = line
    fs.touch(flag)
  end)
  t:deep_eq(seen, { "a", "b" })
end)

t:test("returning false, raising, a timeout and a cancellation each end the command's whole family", function()
  local family, pids = sh(helpers.FAMILY), nil
  local function note(line) pids = line end
  local function check()
    helpers.assert_all_end(pids, 4)
    pids = nil
  end
  t:eq(family:each_line(function(line) return note(line) or false end), nil)
  check()
  t:raises(function() family:each_line(function(line) error(note(line) or "mine") end) end, "mine")
  check()
  t:raises(function() family:timeout(2):each_line(note) end, "timed out")
  check()
  local task = async.spawn(family.each_line, family, note)
  helpers.eventually(function() return pids end, "a line")
  task:cancel()
  check()
  cmd("yes"):each_line(function() return false end)
end)

t:test("stdout_file and stderr_file", function()
  fs.cd(support.tempdir(t), function()
    local noisy = sh("echo o; echo e >&2")
    local r = noisy:stdout_file("out"):cwd("/"):output()
    t:deep_eq({ r.stdout, r.stderr, fs.read("out") }, { "", "e\n", "o\n" })
    t:eq(noisy:stderr_file("out", { append = true }):text(), "o")
    t:eq(fs.read("out"), "o\ne\n")
    noisy:stdout_file("both"):stderr_file("./both"):run()
    noisy:stdout_file("both", { append = true }):stderr_to_stdout():spawn():wait()
    t:eq(fs.read("both"), "o\ne\no\ne\n")
    ;(noisy | sh("cat; echo f >&2")):stdout_file("out"):stderr_file("err"):run()
    t:deep_eq({ fs.read("out"), fs.read("err") }, { "o\n", "e\nf\n" })
    t:eq((cmd("echo", "aside"):stdout_file("aside") | cmd("cat")):text(), "")
    t:eq(fs.read("aside"), "aside\n")
    t:raises(function() cmd("sort"):stdin_file("out"):stdout_file("./out"):run() end, "is also the input")
    t:eq(fs.read("out"), "o\n")
    t:raises(function() cmd("true"):stdout_file("no/where"):run() end, "no/where: No such file")
  end)
end)

t:test("quiet shows nothing, and a failure has the end of it", function()
  local noisy = sh("seq 100000; echo last >&2; exit $1"):quiet()
  local function check()
    t:eq(noisy:args(0):run().stdout, nil)
    t:raises(function() noisy:args(1):errexit():run() end, "failed with status 1\n99992\n")
    t:raises(function() noisy:args(1):run():assert_ok() end, "100000\nlast")
    t:raises(function() (noisy:args(1) | cmd("wc")):quiet():pipefail():text() end, "status 1\nlast")
    t:eq(#noisy:args(0):lines(), 100000)
  end
  t:eq(shown(check), "")
  t:eq(shown(function() in_callback(check) end), "")
  t:raises(function() noisy:args(1):errexit():spawn():wait() end, "status 1\nlast")
end)

t:test("quiet does not wait for a daemon, and leaves no descriptor open", function()
  local pid = tostring(t:raises(function() sh("sleep 600 & echo $!; false"):quiet():errexit():run() end)):match("%d+$")
  t:ok(helpers.is_running(pid))
  cmd("sh", "-c", "kill $0", pid):run()
  helpers.assert_all_end(pid, 1)
  support.open_lasting_descriptors()
  local before = #fs.list("/proc/self/fd")
  for _ = 1, 5 do
    cmd("echo"):quiet():run()
    cmd("echo"):stdout_file("/dev/null"):quiet():each_line(print)
    pcall(cmd("no-such-tool"):quiet().run, cmd("no-such-tool"):quiet())
    cmd("yes"):each_line(function() return false end)
  end
  helpers.eventually(function() return #fs.list("/proc/self/fd") <= before end, "the descriptors to close")
end)

t:test("with a grace, TERM comes first, and KILL that much later", function()
  local r = sh("trap 'echo term' TERM; while :; do sleep 0.02; done"):timeout(1, { grace = 0.7 }):output()
  t:deep_eq({ r.code, r.stdout }, { 124, "term\n" })
end)

return t
