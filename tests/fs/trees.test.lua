local fs = require("ward.fs")

local t, case = require("tests.fs.suite")("fs trees")

local RECURSIVE = { recursive = true }

case("a tree is copied with its symlinks, less what is excluded", function()
  t:make("s/a", "s/a.log", "s/d/b.log", "s/d/c", "s/d/tmp/x", "s/tmp/x", "s/l -> d", "s/gone -> none", "s/e/")
  t:fails(fs.copy("s", "copy"), "pass recursive = true")
  t:succeeds(fs.copy("s", "copy", { recursive = true, exclude = { "*.log", "d/tmp" } }))
  t:eq(t:listed("copy"), "copy/a copy/d copy/d/c copy/e copy/gone copy/l copy/tmp copy/tmp/x")
  t:eq(fs.readlink("copy/l") .. fs.readlink("copy/gone") .. fs.read("copy/d/c"), "dnones/d/c")
  t:succeeds(fs.copy("s", "deep", { recursive = true, exclude = { "**/tmp/*", "/[a-c]*", "d/**" } }))
  t:eq(t:listed("deep"), "deep/d deep/e deep/gone deep/l deep/tmp")
end)

case("a tree is never copied into itself", function()
  t:make("s/d/f", "alias -> s", "up/up/up/f")
  local before = t:listed()
  for _, to in ipairs({ "s", "s/", "s/new", "s/d", "alias/d/new", "s/d/../new" }) do
    t:fails(fs.copy("s", to, { recursive = true, force = true }), "into itself")
  end
  t:fails(fs.copy("up/up", "up", RECURSIVE), "into itself")
  t:eq(t:listed(), before)
  t:succeeds(fs.copy("s", "s2", RECURSIVE))
end)

case("a tree merges, and removes no directory even with force", function()
  t:make("s/f", "s/l -> new", "s/through", "to/kept", "to/f", "to/l -> old", "to/through -> ../outside", "outside")
  t:succeeds(fs.copy("s", "to", { recursive = true, force = true }))
  t:eq(fs.read("to/kept") .. fs.read("to/f") .. fs.readlink("to/l") .. fs.read("to/through"), "to/kepts/fnews/through")
  t:eq(fs.read("outside"), "outside")

  t:make("a/x", "b/x/kept", "c/x -> ../b/x", "file")
  t:fails(fs.copy("a", "b", { recursive = true, force = true }), "cannot replace the directory")
  t:fails(fs.copy("c", "b", RECURSIVE), "cannot replace the directory")
  t:fails(fs.copy("b", "a", RECURSIVE), "with the directory")
  t:fails(fs.copy("b", "c", RECURSIVE), "with the directory")
  t:fails(fs.copy("a", "file", RECURSIVE), "Not a directory")
  t:succeeds(fs.copy("a", "file", { recursive = true, force = true }))
  t:eq(fs.read("b/x/kept") .. fs.read("file/x"), "b/x/kepta/x")
end)

case("a name that is not UTF-8 can be passed back to every function", function(directory)
  local folder, name = "d\xff", "d\xff/caf\xe9"
  t:make("caf\u{fffd}", folder .. "/é/deep\x80/f")
  t:succeeds(fs.write(name, "one", { permissions = "640" }))
  t:succeeds(fs.write(name, "two", { atomic = true }))
  t:succeeds(fs.write(name, "!", { append = true }))
  t:deep_eq(fs.list(folder, { files = true }), { name })
  t:deep_eq({ fs.glob("d?/caf?"), fs.glob(folder .. "/*\xe9") }, { { name }, { name } })
  t:deep_eq({ fs.read(name), t:mode(name), fs.is_file(name), fs.is_dir(folder) }, { "two!", "640", true, true })
  t:deep_eq({ fs.dirname(name), fs.basename(name), fs.join(folder, "caf\xe9") }, { folder, "caf\xe9", name })
  t:eq(require("ward.crypto").sha256_file(name), require("ward.crypto").sha256("two!"))

  t:succeeds(fs.symlink(name, "link"))
  t:deep_eq({ fs.readlink("link"), fs.realpath("link") }, { name, directory .. "/" .. name })
  t:succeeds(fs.write("link", "three", { atomic = true }))
  t:succeeds(fs.symlink("caf\xe9", folder .. "/l\xfe"))
  t:succeeds(fs.copy(folder, "copy\xfe", RECURSIVE))
  t:eq(fs.read("copy\xfe/l\xfe") .. fs.readlink("copy\xfe/l\xfe"), "threecaf\xe9")

  for _, verb in ipairs({ "copy", "link", "rename" }) do
    t:succeeds(fs[verb](name, verb .. "\xe9"))
  end
  t:succeeds(fs.move("rename\xe9", "caf\xe9"))
  t:succeeds(fs.touch("new\xe9/t\xe9", RECURSIVE))
  t:succeeds(fs.chmod("new\xe9", "700", RECURSIVE))
  t:eq(t:mode("new\xe9/t\xe9"), "700")
  t:raises(function() fs.cd(folder) end, "not valid UTF-8")

  t:succeeds(fs.unlink("caf\xe9"))
  t:fails(fs.rm("caf\xe9"), "path not found")
  t:eq(fs.read("caf\u{fffd}"), "caf\u{fffd}")
  for _, entry in ipairs(fs.list(".")) do
    t:succeeds(fs.rm(entry, RECURSIVE))
  end
  t:eq(t:listed(), "")
end)

return t
