local sh = require("ward.script")
local async, fs = require("ward.async"), require("ward.fs")
local support = require("tests.support")
local t = require("wardlib.test.tinytest").new({ name = "script lines" })

local file = support.tempdir(t) .. "/file"

---What `before` becomes. A second call must change nothing.
local function edited(before, edit, ...)
  sh.write(file, before)
  local is_changed = edit(file, ...)
  local after = sh.read(file)
  t:eq(is_changed, after ~= before)
  t:eq(edit(file, ...), false)
  return after
end

local function refused(text, before, edit, ...)
  sh.write(file, before)
  t:assert_contains(select(2, pcall(edit, file, ...)), text)
  t:eq(sh.read(file), before)
end

local function utf16(text) return "\xff\xfe" .. text:gsub(".", "%0\0") end

t:test("ensure_line appends a line that is missing, taken literally", function()
  t:eq(edited("a.c\n", sh.ensure_line, "a.c"), "a.c\n")
  t:eq(edited("abc\nxa.c\n", sh.ensure_line, "a.c"), "abc\nxa.c\na.c\n")
  t:eq(edited("a", sh.ensure_line, "b"), "a\nb\n")
  t:eq(edited("a", sh.ensure_line, "a"), "a")
  refused("more than one line", "a\n", sh.ensure_line, "b\nc")
end)

t:test("ensure_line replaces the first match, and drops the later ones", function()
  t:eq(edited("#x=1\ny\nx=2\nz", sh.ensure_line, "x=%1", { replace = "^#?x=" }), "x=%1\ny\nz")
  t:eq(edited("old\nrest\n", sh.ensure_line, "new", { replace = "^old" }), "new\nrest\n")
  refused('script.ensure_line: "[": malformed pattern', "a\n", sh.ensure_line, "b", { replace = "[" })
  refused("matches every line", "a\n", sh.ensure_line, "b", { replace = "" })
  refused("matches every line", "a\n", sh.remove_lines, "")
end)

t:test("remove_lines and ensure_block", function()
  t:eq(edited("a1\nb\na2", sh.remove_lines, "^a%d$"), "b\n")
  t:eq(edited("top", sh.ensure_block, "n", "x\ny\n"), "top\n# BEGIN n\nx\ny\n# END n\n")
  local block = "a\n  ; BEGIN n \nold\n; END n\n; BEGIN n2\n; END n2\n"
  t:eq(edited(block, sh.ensure_block, "n", "new", { comment = ";" }), (block:gsub("old", "new")))
  t:eq(edited(block, sh.ensure_block, "n", false, { comment = ";" }), "a\n; BEGIN n2\n; END n2\n")
end)

t:test("markers that are not one block raise", function()
  refused("'# BEGIN n' is on line 2, and '# END n' is missing", "a\n# BEGIN n\nb\n", sh.ensure_block, "n", "x")
  refused("one block", "# END n\n# BEGIN n\n", sh.ensure_block, "n", false)
  refused("lines 1 and 3", ("# BEGIN n\n# END n\n"):rep(2), sh.ensure_block, "n", "x")
  refused("own markers", "", sh.ensure_block, "n", "# END n")
end)

t:test("the encoding and the line ends stay", function()
  local forms = {
    function(text) return (text:gsub("\n", "\r\n")) end,
    function(text) return (text:gsub("\n", "\r")) end,
    function(text) return "\xef\xbb\xbf" .. text end,
    function(text) return utf16((text:gsub("\n", "\r\n"))) end,
    function(text) return (text:gsub("b", "\xe9")) end,
  }
  for _, saved in ipairs(forms) do
    t:eq(edited(saved("a=1\nb\n"), sh.ensure_line, "a=2", { replace = "^a=1$" }), saved("a=2\nb\n"))
    t:eq(edited(saved("b\n"), sh.ensure_block, "n", "x\r\ny"), saved("b\n# BEGIN n\nx\ny\n# END n\n"))
  end
  t:eq(edited("a\r\nb\nc\r\n", sh.remove_lines, "a"), "b\nc\r\n")
end)

t:test("a symlink and a mode stay, and only lines to add create a file", function()
  sh.write(file, "", { mode = "640" })
  sh.symlink("file", file .. ".link")
  t:truthy(sh.ensure_line(file .. ".link", "a"))
  t:deep_eq({ fs.readlink(file .. ".link"), fs.stat(file).mode, sh.read(file) }, { "file", 416, "a\n" })
  sh.remove(file)
  t:falsy(sh.remove_lines(file, "a") or sh.ensure_block(file, "n", false) or sh.exists(file))
  t:truthy(sh.ensure_line(file, "a"))
end)

t:test("tasks that edit one file lose no line", function()
  sh.write(file, "")
  local cancelled = async.spawn(function()
    sh.sleep(0)
    sh.ensure_line(file .. ".other", "x")
  end)
  async.map({ 1, 2, 3, 4, 5, 6 }, function(n)
    sh.ensure_line(file, n)
    cancelled:cancel()
  end, { concurrency = 6 })
  t:eq(#sh.read_lines(file), 6)
end)

return t
