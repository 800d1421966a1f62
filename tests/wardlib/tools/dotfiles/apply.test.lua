local dotfiles = require("wardlib.tools.dotfiles")
local env = require("ward.env")
local fs = require("ward.fs")
local home = require("tests.wardlib.tools.dotfiles.home")
local process = require("ward.process")

local t = require("wardlib.test.tinytest").new({ name = "dotfiles apply" })

local content, link, custom, define = dotfiles.content, dotfiles.link, dotfiles.custom, home.define
local FORCE = { force = true }

local function returning(value)
  return function() return value end
end

local function boom()
  error("boom", 0)
end

local function refuses(root, step, opts, message)
  local before = home.exactly(root)
  t:raises(function() define(step):apply(root, opts) end, message)
  t:deep_eq(home.exactly(root), before)
end

t:test("constructors check their arguments", function()
  for _, case in ipairs({
    { "path must be a non-empty string", "content", "", "" },
    { "dotfiles: path must be relative: /a", "content", "/a", "" },
    { "dotfiles: path must be relative: \\a", "link", "\\a", "s" },
    { "dotfiles: path must be relative: C:/a", "custom", "C:/a", print },
    { "dotfiles: refusing path traversal: a\\..\\b", "content", "a\\..\\b", "" },
    { "dotfiles: refusing path traversal: ..", "include", "..", {} },
    { "source must be a non-empty string", "link", "a" },
    { "dotfiles.content: content must be string or function", "content", "a", 1 },
    { "dotfiles.custom: fn must be function", "custom", "a" },
    { "dotfiles.include: def must be DotfilesDefinition or define() meta", "include", "a", 1 },
    { "group name must be a non-empty string", "group", "" },
    { "dotfiles.group: steps must be table", "group", "g" },
    { "dotfiles.assert: predicate must be function", "assert", true },
    { "message must be a non-empty string", "assert", print },
    { "name must be a non-empty string", "define" },
    { "meta must be table", "define", "d" },
    { "steps must be table", "define", "d", {} },
    { "dotfiles.define: steps must be a non-empty array", "define", "d", { steps = {} } },
  }) do
    t:raises(function() dotfiles[case[2]](table.unpack(case, 3)) end, case[1])
  end
  t:raises(function() define(content("a", "")):apply("") end, "base must be a non-empty string")
  t:deep_eq(link("a..b", "s"), { _kind = "link", rel = "a..b", source = "s", opts = {} })
end)

t:test("content and link make their parents; ~ is HOME", function()
  local root = home.make(t)
  env.with({ HOME = "/h" }, function()
    define(
      content("a/b", function(base, abs) return base .. " " .. abs .. " " .. tostring(fs.is_dir(base .. "/a")) end),
      link("c/d", "~/x\\y"), link("e", "~user"), link("f", "../g")
    ):apply(root)
  end)
  t:deep_eq(home.tree(root), {
    a = "/", ["a/b"] = root .. " " .. root .. "/a/b true", c = "/", ["c/d"] = "-> /h/x/y", e = "-> ~user",
    f = "-> ../g",
  })
end)

t:test("a base or a manifest path that starts with ~ is under HOME, in apply and revert", function()
  local outer, definition = home.make(t, { home = "/" }), define(content("a", function(base) return base end))
  fs.cd(outer, function()
    env.with({ HOME = outer .. "/home" }, function()
      for base, directory in pairs({ ["~"] = "home", ["~/sub"] = "home/sub", ["./~"] = "~" }) do
        definition:apply(base, { manifest_path = "~/m.json" })
        t:eq(fs.realpath(fs.read(directory .. "/a")), outer .. "/" .. directory)
        t:ok(fs.is_file("home/m.json"))
        definition:revert(base, { manifest_path = "~/m.json" })
      end
      t:raises(function() definition:apply("~bob/x") end, "write the full path, or ./~bob/x")
    end)
    env.with({ HOME = "" }, function()
      t:raises(function() definition:apply("~") end, "HOME is not set")
      t:raises(function() definition:revert("~/x") end, "HOME is not set")
    end)
  end)
  t:deep_eq(home.tree(outer), { home = "/" })
end)

t:test("conflicts are refused and change nothing", function()
  local root = home.make(t, { file = "x", link = "-> file", dangling = "-> gone", empty = "/", ["full/a"] = "" })
  for _, name in ipairs({ "file", "link", "dangling" }) do
    refuses(root, content(name, "y"), { force = 1 }, "dotfiles: destination exists (use force=true): " .. root)
  end
  refuses(root, content("link", "x"), nil, "destination exists (use force=true)")
  refuses(root, link("empty", "s"), nil, "destination exists (use force=true)")
  refuses(root, content("empty", ""), FORCE, "dotfiles: refusing to write file over directory: " .. root .. "/empty")
  refuses(root, link("file", "s", { replace_file = false }), FORCE, "dotfiles: refusing to replace existing file: ")
  refuses(root, link("link", "s", { replace_symlink = false }), FORCE, "refusing to replace existing symlink: ")
  refuses(root, link("empty", "s"), FORCE, "refusing to replace existing dir: ")
  refuses(root, link("full", "s", { replace_dir = true }), FORCE, "dotfiles: refusing to replace non-empty directory: ")
  refuses(root, content("file/a/b", ""), FORCE, "is not a directory: " .. root .. "/file")
  refuses(root, content("dangling/a", ""), FORCE, "is not a directory: " .. root .. "/dangling")
  refuses(root, link(".ward", "s"), FORCE, "refusing to replace the manifest")
  refuses(root, content("link", boom), FORCE, "boom")
  refuses(root, content("link", returning(1)), FORCE, "dotfiles.content: content function must return string")
  process.cmd("mkfifo", root .. "/fifo"):run():assert_ok()
  refuses(root, content("fifo", ""), FORCE, "refusing to replace existing special file")
end)

t:test("force replaces a symlink, never its target", function()
  local root = home.make(t, { file = "x", a = "-> file", b = "-> file", c = "old", d = "/" })
  define(content("a", "new"), link("b", "s"), link("c", "s"), link("d", "s", { replace_dir = true })):apply(root, FORCE)
  t:deep_eq(home.tree(root), { file = "x", a = "new", b = "-> s", c = "-> s", d = "-> s" })
end)

t:test("a link never replaces its own source", function()
  local root = home.make(t, { ["repo/rc"] = "only copy", conf = "-> repo", alias = "-> repo/rc" })
  local own_source = "dotfiles: refusing to replace the link's own source"
  refuses(root, link("conf/rc", root .. "/repo/rc"), FORCE, own_source)
  refuses(root, link("conf/new", root .. "/repo/new"), FORCE, own_source)
  refuses(root, link("repo/rc", "../alias"), FORCE, own_source)
  refuses(root, link("repo", root .. "/conf", { recursive = true }), FORCE, own_source)
  refuses(root, link("conf", root .. "/conf", { recursive = true }), FORCE, own_source)
end)

t:test("a recursive link mirrors a tree in sorted order, from an absolute source", function()
  local source = home.make(t, { [".hidden"] = "", ["sub/f"] = "", empty = "/", to_dir = "-> sub" })
  local root = home.make(t, { ["m/mine"] = "kept" })
  local manifest = fs.cd(source, function() return define(link("m", "./", { recursive = true })):apply(root) end)
  t:deep_eq(home.tree(root), {
    m = "/", ["m/mine"] = "kept", ["m/.hidden"] = "-> " .. source .. "/.hidden", ["m/empty"] = "/", ["m/sub"] = "/",
    ["m/sub/f"] = "-> " .. source .. "/sub/f", ["m/to_dir"] = "-> " .. source .. "/to_dir",
  })
  local order = {}
  for index, entry in ipairs(manifest.entries) do
    order[index] = entry.kind .. " " .. entry.path:sub(#root + 4)
  end
  t:deep_eq(order, { "symlink .hidden", "dir empty", "dir sub", "symlink sub/f", "symlink to_dir" })
end)

t:test("a recursive link's refusals", function()
  local source, root = home.make(t, { f = "" }), home.make(t, { file = "x" })
  refuses(root, link("m", source .. "/f", { recursive = true }), nil,
    "dotfiles: recursive link source must be a directory: " .. source .. "/f")
  refuses(root, link("file", source, { recursive = true }), nil,
    "dotfiles: destination exists and is not a directory (use force=true): " .. root .. "/file")
  refuses(root, link("file", source, { recursive = true, replace_file = false }), FORCE, "replace existing file")
end)

t:test("custom's result decides what happens", function()
  local root, step = home.make(t), content("f", "x")
  local manifest = define(
    custom("text", returning("y")), custom("def", returning(define(step))),
    custom("meta", returning({ steps = { step } })),
    custom("list", returning({ step })), custom(nil, returning(step)), custom("none", returning({})),
    custom("ran/it", function(base, abs) t:deep_eq({ base, abs }, { root, root .. "/ran/it" }) end)
  ):apply(root)
  t:deep_eq(home.tree(root),
    { text = "y", def = "/", ["def/f"] = "x", meta = "/", ["meta/f"] = "x", list = "/", ["list/f"] = "x", f = "x" })
  t:deep_eq(manifest.entries[#manifest.entries], { kind = "exec", note = "custom", rel = "ran/it" })
  refuses(root, custom(nil, returning("x")), nil, "dotfiles.custom: string result requires a path")
  refuses(root, custom(nil, returning(false)), nil, "dotfiles.custom: unsupported return type: boolean")
  refuses(root, custom(nil, boom), nil, "dotfiles.custom: failed: boom")
end)

t:test("include, group, assert and conditions see the nested base", function()
  local root, bases = home.make(t), {}
  local function seen(base)
    table.insert(bases, base)
    return true
  end
  local manifest = define(
    dotfiles.include("p", { steps = { dotfiles.assert(seen, "holds"), content("a", "", { conditions = seen }) } }),
    dotfiles.group("g", { define(content("b", "")), dotfiles.group("empty", {}) }, { when = seen }),
    content("c", "", { when = returning(nil), conditions = seen })
  ):apply(root)
  t:deep_eq({ home.tree(root), bases }, { { p = "/", ["p/a"] = "", b = "" }, { root .. "/p", root .. "/p", root } })
  t:deep_eq({ #manifest.entries, manifest.entries[1] }, { 3, { kind = "assert", message = "holds" } })
end)

t:test("faulty steps are noticed when reached", function()
  local root = home.make(t)
  refuses(root, dotfiles.assert(returning(false), "needs a desk"), nil, "needs a desk")
  refuses(root, dotfiles.assert(boom, "m"), nil, "dotfiles.assert: predicate failed: boom")
  refuses(root, content("a", "", { when = false }), nil, "dotfiles: when/conditions must be function")
  refuses(root, content("a", "", { when = boom }), nil, "dotfiles: when/conditions failed: boom")
  refuses(root, "text", nil, "dotfiles: invalid step at index 1")
  refuses(root, { _kind = "odd" }, nil, "dotfiles: unknown step kind: odd")
  refuses(root, { _kind = "content", rel = "../a", content = "" }, nil, "refusing path traversal")
  refuses(root, dotfiles.include(nil, {}), nil,
    "dotfiles: include expects a DotfilesDefinition or meta table with steps")
  local loop = { steps = {} }
  loop.steps[1] = dotfiles.include(nil, loop)
  refuses(root, loop.steps[1], nil, "nested more than 100 deep")
end)

t:test("a failure of the system is raised", function()
  local root = home.make(t)
  t:raises(function() define(content(("n"):rep(300), "")):apply(root) end, "dotfiles: failed to write " .. root)
  t:raises(function() define(link("a", ("n"):rep(5000))):apply(root) end, "dotfiles: failed to make the symlink")
end)

return t
