local json = require("ward.convert.json")
local out = require("wardlib.tools.out")
local process = require("ward.process")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.out" })

local function of(text)
  return out.res({ ok = true, stdout = text })
end

local function message_of(reader, extractor, argument)
  return t:raises(function() reader[extractor](reader, argument) end):match("^.-%.lua:%d+: (.*)")
end

t:test("constructors refuse what they cannot read", function()
  for _, bad in ipairs({ {}, 1, true, "ls" }) do
    t:raises(function() out.cmd(bad) end, "tools.out.cmd: expected ward.process cmd object (missing :output())")
    t:raises(function() out.res(bad) end, "tools.out.res: expected CmdResult-like table")
  end
  t:raises(out.cmd, "tools.out.cmd: expected")
  t:raises(out.res, "tools.out.res: expected")
end)

t:test("reads real commands, pipelines and results", function()
  t:eq(out.cmd(process.cmd("echo", "a") | process.cmd("tr", "a", "b")):line(), "b")
  local failing = process.cmd("sh", "-c", "echo o; echo e >&2; exit 3")
  t:eq(message_of(out.cmd(failing), "text"),
    "stdout output failed (code=3, signal=nil)\nstderr preview:\n2 bytes:\ne\n")
  t:eq(out.res(failing:output()):allow_fail():stderr():line(), "e")
end)

t:test("the command runs once, at the first extractor; a raise is not kept", function()
  local runs = 0
  local reader = out.cmd({
    output = function()
      runs = runs + 1
      return runs == 1 and error("busy") or { ok = false, stdout = "x" }
    end,
  }):ok()
  t:raises(function() reader:match("") end, "pattern must be a non-empty string")
  t:raises(function() reader:matches(1) end, "pattern must be a non-empty string")
  t:eq(runs, 0)
  t:raises(function() reader:text() end, "busy")
  t:raises(function() reader:text() end, "failed")
  t:deep_eq({ reader:allow_fail():text(), runs }, { "x", 2 })
end)

t:test("lines and line", function()
  for text, lines in pairs({
    [""] = {}, ["\n"] = { "" }, x = { "x" }, ["x\r\n"] = { "x" }, ["x\n\n"] = { "x", "" },
    ["x\n\ry"] = { "x", "", "y" },
  }) do
    t:deep_eq(of(text):lines(), lines)
  end
  t:eq(of("x\n\n"):trim():line(), "x")
  t:eq(message_of(of(""):label("L"), "line"), "L: expected one line, got empty output")
  t:eq(message_of(of("x\n\n"), "line"), "stdout output: expected one line, got 2 lines")
end)

t:test("the last trim mode wins, and newlines can be left alone", function()
  local reader = of(" a \r\n b ")
  t:deep_eq({ reader:trim():text(), reader:ltrim():text(), reader:rtrim():text() }, { "a \n b", "a \n b ", " a \n b" })
  t:eq(reader:normalize_newlines(0):text(), " a \r\n b")
  t:eq(reader:normalize_newlines():text(), " a \n b")
  t:deep_eq({ of("  "):ltrim():text(), of("  "):rtrim():text() }, { "", "" })
  t:eq(#of("a" .. (" "):rep(300000) .. "b "):rtrim():text(), 300002)
end)

t:test("match and matches", function()
  t:deep_eq({ of("a=1 b=2"):match("(%a)=(%d)") }, { "a", "1" })
  t:deep_eq({ of("a=1"):match("%d") }, { "1" })
  t:eq(message_of(of("a"), "match", "%d"), "stdout output: no match for pattern: %d")
  t:deep_eq(of("a=1 b=2"):matches("(%a)=(%d)"), { { "a", "1" }, { "b", "2" } })
  t:deep_eq({ of("a=1 b=2"):matches("=(%d)"), of("a"):matches("%d") }, { { "1", "2" }, {} })
end)

t:test("decodes each format, and a null line keeps its slot", function()
  t:deep_eq({ of('{"a":1}'):json(), of("a: 1"):yaml(), of("a = 1"):toml() }, { { a = 1 }, { a = 1 }, { a = 1 } })
  t:deep_eq(of("[s]\na=1"):ini(), { s = { a = "1" } })
  t:deep_eq(of("1\n\nnull\nfalse\n"):json_lines(), { 1, json.decode("null"), false })
  t:deep_eq(of(""):json_lines(), {})
  t:match(message_of(of(" {\n"):trim(), "json"),
    "^stdout output: failed to decode json: .+\nstdout preview:\n1 bytes:\n{$")
  t:match(message_of(of("1\n\n \n"), "json_lines"), "decode json line 3: .+\nstdout line preview:\n1 bytes:\n $")
end)

t:test("codecs are looked up at each call", function()
  support.with_modules({ ["ward.convert.yaml"] = { decode = string.upper }, ["ward.convert.ini"] = {} }, function()
    t:eq(of("a"):yaml(), "A")
    t:eq(message_of(of("a"), "ini"), "tools.out: decoder missing: ward.convert.ini.decode")
    package.loaded["ward.convert.ini"], package.preload["ward.convert.ini"] = nil, error
    local message = message_of(of("a"), "ini")
    package.preload["ward.convert.ini"] = nil
    t:eq(message, "tools.out: missing decoder module: ward.convert.ini")
  end)
end)

t:test("previews are cut, and a stream that was not captured is an error", function()
  t:eq(message_of(out.res({ ok = 1, signal = 9, stdout = "abcd", stderr = "" }):stderr():max_preview(2.0), "text"),
    "stderr output failed (code=nil, signal=9)\nstdout preview:\n4 bytes (showing first 2 bytes):\nab\n...<truncated>")
  t:match(message_of(out.res({ ok = false }), "text"), "stdout preview:\n<nil>$")
  t:eq(message_of(of("x"):stderr(), "text"), "stderr output: stderr is nil; use :output() to capture output")
  t:eq(message_of(of(""), "label", ""), "label must be a non-empty string")
  t:eq(message_of(of(""), "max_preview", "1"), "max_preview must be an integer")
  t:eq(message_of(of(""), "max_preview", -1), "max_preview must be >= 0")
end)

return t
