local convert = require("ward.convert")
local fs = require("ward.fs")
local sh = require("ward.script")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "script config" })

local directory
t:before_each(function()
  directory = support.tempdir(t)
end)

local function file(name, text)
  local path = fs.join(directory, name)
  if text then sh.write(path, text) end
  return path
end

local function stat(format, path)
  return sh.text("stat", "-c", format, path)
end

local function nothing() end

t:test("load gives nil for a null at the top or in an object", function()
  for _, name in ipairs({ "a.json", "a.YML" }) do
    local path = file(name, '\u{feff}{"a": null, "b": [null, {"c": null}]}\r\n')
    t:deep_eq(sh.load(path), { b = { convert.null, {} } })
    t:eq(sh.load(file(name, "null")), nil)
  end
  t:deep_eq(sh.load(fs.path.new(file("plain", "a = 1")), { format = "toml" }), { a = 1 })
  t:deep_eq(sh.load(file("a.ini", "[s]\nk=v")), { s = { k = "v" } })
end)

t:test("every format that is listed can be loaded and edited", function()
  local _, problem = convert.format_of("plain")
  for format in problem:match("one of (.*)"):gmatch("%l+") do
    local path, flat = file(format), format == "env" or format == "properties"
    local section = format == "ssh" and "Host a" or "s"
    for _, value in ipairs({ "one", "two" }) do
      local function set(document)
        document[section] = flat and value or { user = value }
      end
      t:eq(sh.edit(path, set, { format = format }), true, format)
      local loaded = sh.load(path, { format = format })[section]
      t:eq(flat and loaded or loaded.user, value, format)
    end
  end
end)

t:test("edit says whether it changed something, and otherwise touches nothing", function()
  for name, text in pairs({ ["a.json"] = '{ "a": 1 } // c', ["a.yaml"] = "a: 1 # c\r\n", ["a.toml"] = "a = 1 # c" }) do
    local path = file(name, text)
    local function set(document)
      document.a = 2
      return true
    end
    t:eq(sh.edit(path, set), true)
    t:eq(fs.read(path), (text:gsub("1", "2")))
    local before = stat("%i %y %z", path)
    t:eq(sh.edit(path, set), false)
    t:eq(stat("%i %y %z", path), before)
  end
  t:eq(sh.edit(file("comment.yaml", "# c\n"), nothing), false)
end)

t:test("a missing or empty file starts as an empty table", function()
  for _, case in ipairs({
    { "a.json", nil, '{"a":1}\n' }, { "b.json", " \n", '{"a":1}\n' }, { "a.toml", nil, "a = 1\n" },
    { "a.yaml", nil, "a: 1\n" }, { "b.yaml", "# c\n---\n", "# c\n---\na: 1\n" }, { "c.yaml", "~\n", "a: 1\n" },
  }) do
    local path = file(case[1], case[2])
    t:eq(sh.edit(path, function(document) document.a = 1 end), true)
    t:eq(fs.read(path), case[3])
  end
  t:eq(sh.edit(file("none.yaml"), nothing), true)
  t:eq(fs.read(file("none.yaml")), "{}\n")
end)

t:test("the mode is set or kept, and a symlink stays", function()
  local path, link = file("a.yaml"), file("link.yaml")
  t:eq(sh.edit(path, nothing, { mode = "600" }), true)
  t:eq(sh.edit(path, nothing, { mode = "600" }), false)
  t:eq(sh.edit(path, nothing, { mode = "g+r" }), true)
  sh.symlink("a.yaml", link)
  sh.edit(link, function(document) document.a = 1 end)
  t:eq(stat("%a", path) .. fs.read(path), "640a: 1\n")
  t:ok(fs.is_symlink(link))
end)

t:test("each YAML document is edited, and aliases follow", function()
  local text = "a: &a 1\nb: *a\n---\n# none\n---\nd: &d {x: 1}\ne:\n  <<: *d\n---\n"
  local path, seen = file("a.yaml", text), {}
  sh.edit(path, function(document, index)
    sh.sleep(0)
    seen[#seen + 1] = index
    if document.a then document.a = 2 else document.d.x = 2 end
  end)
  t:deep_eq(seen, { 1, 3 })
  t:eq(fs.read(path), (text:gsub("1", "2")))
  t:raises(function() sh.load(path) end, path .. ": more than one document")
end)

t:test("a mistake raises before fn runs, and a failure leaves the file alone", function()
  local path, problem = file("a.yaml", "a: {b: 1}\n"), {}
  local function never() error("fn ran") end
  t:raises(function() sh.edit(path, never, { mode = 644 }) end, "option 'mode'")
  t:raises(function() sh.edit(path, never, { format = 1 }) end, "option 'format': expected string")
  t:raises(function() sh.edit(path, never, { fromat = "yaml" }) end, "format")
  t:raises(function() sh.edit(path, {}) end, "expected function")
  t:raises(function() sh.edit(file("plain"), never) end, "cannot infer format")
  t:raises(function() sh.cd(directory, function() sh.edit("~/a.yaml", never) end) end, "sh.home")
  t:raises(function() sh.edit(file("bad.json", "{"), never) end, "script.edit: " .. file("bad.json") .. ": ")
  t:raises(function() sh.load(file("absent.json")) end, "script.load: " .. file("absent.json") .. ": ")
  t:raises(function() sh.edit(path, function(d) table.insert(d.a, 1) end) end, 'the key "b" at a;')
  t:eq(select(2, pcall(sh.edit, path, function() error(problem) end)), problem)
  t:eq(fs.read(path), "a: {b: 1}\n")
end)

return t
