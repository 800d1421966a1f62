local env = require("ward.env")
local fs = require("ward.fs")
local process = require("ward.process")
local sh = require("ward.script")
local support = require("tests.support")

local t, case = require("tests.fs.suite")("script files")

local function raises(fragment, fn, ...)
  local arguments = table.pack(...)
  t:raises(function() fn(table.unpack(arguments, 1, arguments.n)) end, fragment)
end

local function stamps()
  return process.cmd("find", ".", "-printf", "%p %i %m %T@ %C@\n"):output().stdout
end

case("a change is true once, and then false with the times left alone", function()
  t:make("f", "tree/sub/g", "tree/l -> sub", "into/", "leaving", "doomed/x", "travels/x", "old -> f")
  local me = tostring(fs.stat(".").uid)
  for _, call in ipairs({
    { "write", "new", 12 }, { "write", "f", "other" }, { "write", "f", "other", { mode = "600" } },
    { "write", "a/b/c", "", { parents = true, mode = "u+x", owner = me } }, { "write", "log", "", { append = true } },
    { "mkdir", "d/e" }, { "mkdir", "d/e", { mode = "711" } }, { "mkdir", "d/f/", { mode = "go=", owner = me } },
    { "copy", "f", "copy" }, { "copy", "f", "copy", { mode = "400" } }, { "copy", "tree", "twin" },
    { "copy", { "f", "tree" }, "into", { mode = "640", owner = me } },
    { "move", "leaving", "into" }, { "move", "travels", "arrived" }, { "move", { "new" }, "into" },
    { "remove", { "doomed", "none", "f/below" } }, { "symlink", "f", "link" }, { "symlink", "tree", "old" },
    { "chmod", "link", "a+x" }, { "chmod", "tree", "go=,u+x", { recursive = true } },
  }) do
    t:deep_eq({ call, sh[call[1]](table.unpack(call, 2)) }, { call, true })
    local before = stamps()
    t:deep_eq({ call, sh[call[1]](table.unpack(call, 2)) }, { call, false })
    t:eq(stamps(), before)
  end
  t:eq(sh.read("into/new"), "12")
  t:deep_eq({ t:mode("f"), t:mode("d/e"), t:mode("into/tree/sub/g") }, { "711", "711", "640" })
end)

case("a bad argument raises before anything is done", function()
  t:make("f", "d/")
  local before = stamps()
  raises('a mode is a string, as in "644"', sh.write, "new", "", { mode = 644 })
  raises("a mode is a string", sh.chmod, "f", 493)
  raises("expected a mode", sh.mkdir, "new", { mode = "493" })
  raises("expected a mode", sh.copy, "f", "new", { mode = true })
  raises('no user named "no such user"', sh.write, "new", "", { owner = "no such user" })
  raises('no group named "no such group"', sh.chown, "f", ":no such group")
  for _, owner in ipairs({ "", ":", "root:", "a:b:c", true }) do
    raises("expected an owner", sh.chown, "f", owner)
  end
  raises("expected string", sh.write, "f", { "a" })
  raises("expected boolean", sh.write, "f", "", { append = "yes" })
  raises("expected table", sh.write, "f", "", "a")
  raises("an array of globs", sh.copy, "d", "new", { exclude = "*.o" })
  raises("a nil in it", sh.remove, { "f", nil, "d" })
  raises("item 2", sh.remove, { "f", 7 })
  raises("the path is empty", sh.remove, { "f", "" })
  raises("none: No such file", sh.copy, { "f", "none" }, "d")
  raises("none: No such file", sh.move, { "f", "none" }, "d")
  raises("non-negative", sh.lock, "new", { wait = -1 })
  t:eq(stamps(), before)
end)

case("no entry named ~ is made in the working directory", function(directory)
  t:make("f", "d/~")
  for _, path in ipairs({ "~", "~/x", "./~/", directory .. "/~" }) do
    raises("sh.home", sh.write, path, "", { parents = true })
    raises("sh.home", sh.mkdir, path)
    raises("sh.home", sh.copy, "f", path)
    raises("sh.home", sh.move, "f", path)
    raises("sh.home", sh.symlink, "f", path)
    raises("sh.home", sh.lock, path)
  end
  raises("sh.home", sh.copy, "d/~", "./")
  t:ok(sh.write("d/~", "x") and sh.write("~x", "x"))
  t:eq(t:listed(), "./d ./d/~ ./f ./~x")
end)

case("read gives any bytes, and read_lines the lines however they were saved", function()
  sh.write("f", "\0\255")
  t:eq(sh.read(fs.path.new("f")), "\0\255")
  for _, saved in ipairs({ "a\r\rb", "a\n\nb\n", "\239\187\191a\r\n\r\nb\r\n", "\255\254a\0\n\0\n\0b\0" }) do
    sh.write("f", saved)
    t:deep_eq(sh.read_lines("f"), { "a", "", "b" })
  end
  sh.write("f", "")
  t:deep_eq(sh.read_lines("f"), {})
  raises("script.read: none: No such file or directory", sh.read, "none")
end)

case("write replaces the file and keeps its mode and symlinks, or appends", function()
  t:make("f", "l -> f")
  fs.chmod("f", "640")
  local function inode() return process.cmd("stat", "-c", "%i", "f"):output().stdout end
  local before = inode()
  t:ok(sh.write("l", "x") and inode() ~= before)
  t:ok(sh.write("l", "x", { append = true }) and sh.write("l", 1.5, { append = true }))
  t:deep_eq({ fs.read("f"), t:mode("f"), fs.readlink("l") }, { "xx1.5", "640", "f" })
  raises("none/f: No such file or directory", sh.write, "none/f", "")
  raises("f: path exists and is not a directory", sh.mkdir, "f")
  raises("not a symlink", sh.symlink, "l", "f")
  t:ok(sh.exists("l") and sh.is_file("l") and sh.is_dir("."))
  t:deep_eq({ sh.is_dir("l"), sh.is_file("."), sh.exists("") }, { false, false, false })
end)

for _, verb in ipairs({ "copy", "move" }) do
  case(verb .. " places its sources", function()
    for i, row in ipairs({
      { "f", "d", "d/f" }, { "f", "d/", "d/f" }, { "f", "d/.", "d/f" }, { "f", "to-d", "d/f" }, { "f", "new", "new" },
      { "f", "old", "old" }, { "s", "d/", "d/s/f" }, { "s/", "d/", "d/s/f" }, { { "s" }, "d", "d/s/f" },
      { "s", "new", "new/f" }, { "s", "empty", "empty/f" }, { { "f", "f" }, "d", "d/f" },
    }) do
      sh.mkdir(tostring(i))
      sh.cd(tostring(i), function()
        t:make("f", "old", "s/f", "d/kept", "empty/", "to-d -> d")
        t:ok(sh[verb](row[1], row[2]))
        t:match(sh.read(row[3]), "^s?/?f$")
        t:ok(sh.exists("d/kept"))
        t:eq(sh.exists("f") and sh.exists("s"), verb == "copy")
      end)
    end
  end)

  case(verb .. " raises rather than guess or remove a directory", function()
    t:make("f", "s/f", "other/f", "d/f/kept", "file")
    local before = t:listed()
    raises("none/: No such file", sh[verb], "f", "none/")
    raises("none: No such file", sh[verb], { "f" }, "none")
    raises("Not a directory", sh[verb], { "f" }, "file")
    raises("Not a directory", sh[verb], "s", "file")
    raises("Is a directory", sh[verb], "f", "d")
    raises("would both become", sh[verb], { "s/f", "other/f" }, ".")
    raises("No such file", sh[verb], "none", "new")
    raises(verb == "copy" and "into itself" or "Invalid argument", sh[verb], "s", "s/inner")
    raises(verb == "copy" and "cannot replace the directory" or "not empty", sh[verb], "s", "d")
    t:eq(sh[verb]({}, "d"), false)
    t:eq(t:listed(), before)
  end)

  case(verb .. " leaves a replaced file its mode", function()
    t:make("f", "secret")
    fs.chmod("secret", "600")
    t:ok(sh[verb]("f", "secret"))
    t:deep_eq({ sh.read("secret"), t:mode("secret"), sh.exists("f") }, { "f", "600", verb == "copy" })
  end)
end

case("copy merges a tree, and excludes at any depth", function()
  t:make("s/a", "s/d/b", "s/d/.git/x", "s/d/x.o", "s/l -> a", "to/kept", "to/a", "top.o", "more/")
  t:ok(sh.copy("s", "to", { exclude = { ".git", "*.o" }, mode = "600" }))
  t:eq(t:listed("to"), "to/a to/d to/d/b to/kept to/l")
  t:deep_eq({ sh.read("to/a"), fs.readlink("to/l"), t:mode("to/a") }, { "s/a", "a", "600" })
  t:ok(t:mode("to/d") ~= "600")
  t:ok(sh.copy({ "top.o", "s/d/." }, "more", { exclude = { "*.o", ".git" } }))
  t:eq(t:listed("more"), "more/b")
end)

case("move switches a symlink for another", function()
  t:make("v1/", "v2/", "current -> v1", "next -> v2")
  t:ok(sh.move("next", "current"))
  t:eq(t:listed() .. " " .. fs.readlink("current"), "./current ./v1 ./v2 v2")
end)

case("remove spares the home and the working directory, by any name", function(directory)
  t:make("users/me/f", "home -> users/me", "work/here/f", "work/here/up -> ..", "alias -> work", "plain")
  env.scope(function()
    env.set("HOME", directory .. "/home")
    for _, path in ipairs({ "home", "home/", "users/me", "users", "users/me/." }) do
      raises("refusing to remove the home directory", sh.remove, { "plain", path })
    end
  end)
  sh.cd("work/here", function()
    for _, path in ipairs({ ".", "..", "../here", "up/here/", "up/", directory .. "/alias/here" }) do
      raises("refusing to remove the working directory", sh.remove, path)
    end
    t:ok(sh.remove("up"))
  end)
  t:ok(sh.remove("alias"))
  t:ok(sh.exists("plain") and sh.exists("users/me/f") and sh.exists("work/here/f"))
end)

case("glob", function()
  t:make("d/a.js", "d/a/b.css", "d/z.css", "d/.h.js", "d/.git/c.js", "d/vendor/v.js", "we[i]rd/x")
  local function found(...) return table.concat(sh.glob(...), " ") end
  t:eq(found("d/*.{css,js}"), "d/a.js d/z.css")
  t:eq(found("d/**", { exclude = { "vendor" } }), "d/a d/a.js d/a/b.css d/z.css")
  t:eq(found("**/*.js", { cwd = "d", hidden = true }), "d/.git/c.js d/.h.js d/a.js d/vendor/v.js")
  t:eq(found("*", { cwd = fs.path.new("we[i]rd") }) .. found("none/*"), "we[i]rd/x")
end)

case("lock takes the lock of flock, and children do not inherit it", function()
  support.needs(t, "flock")
  local function is_free(path) return process.cmd("flock", "-n", path, "true"):output().ok end
  for _, take in ipairs({ sh.lock, fs.lock }) do
    for _, path in ipairs({ "job.lock", "." }) do
      local lock = take(path)
      t:falsy(is_free(path))
      raises("already held", take, path)
      raises("after waiting 0.05 s", take, path, { wait = "50ms" })
      t:falsy(process.cmd("ls", "-l", "/proc/self/fd"):output().stdout:find("job.lock", 1, true))
      lock:unlock()
      lock:unlock()
      t:ok(is_free(path))
    end
  end
  sh.write("kept", "content")
  local first = sh.lock("kept")
  require("ward.async").spawn(function() first:unlock() end)
  sh.lock("kept", { wait = 60 }):unlock()
  t:eq(sh.read("kept"), "content")
end)

case("move raises where it would leave things as they are", function()
  t:make("app", "backup/app", "l -> app")
  t:succeeds(fs.link("app", "twin"))
  for _, to in ipairs({ "app", "backup" }) do raises("app.new: No such file", sh.move, "app.new", to) end
  raises("none/app: No such file", sh.move, "none/app", "backup/")
  raises("app and twin are the same file", sh.move, "app", "twin")
  raises("l and app are the same file", sh.move, "l", "app")
  t:eq(sh.move("app", "./"), false)
  t:eq(t:listed(), "./app ./backup ./backup/app ./l ./twin")
end)

case("a tree is copied into a part of itself that is excluded", function()
  t:make("src/a", "build/")
  raises("into itself", sh.copy, ".", "build/stage", { exclude = { "src" } })
  t:ok(sh.copy(".", "build/stage", { exclude = { "build" } }))
  t:eq(sh.copy(".", "build/stage", { exclude = { "build/stage" } }), true)
  t:eq(t:listed("build"), "build/stage build/stage/build build/stage/src build/stage/src/a")
end)

case("a set in a glob means what it does in bash", function()
  t:make("a", "B", "7", "^")
  local function found(...) return table.concat(sh.glob(...), " ") end
  t:deep_eq({ found("[^a]"), found("[a^]"), found("[[:digit:][:upper:]]"), found("[^[:alnum:]]") },
    { "7 B ^", "^ a", "7 B", "^" })
  t:eq(found("*", { exclude = { "[^a]" } }), "a")
  raises("[:nope:]", sh.glob, "[[:nope:]]")
end)

return t
