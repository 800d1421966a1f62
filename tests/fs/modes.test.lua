local fs = require("ward.fs")
local process = require("ward.process")
local sh = require("ward.script")

local t, case = require("tests.fs.suite")("fs modes")

case("a mode that is a string is octal, wherever it is taken", function()
  t:make("source")
  for text, mode in pairs({ ["644"] = "644", ["0640"] = "640", ["0o755"] = "755", ["1700"] = "1700" }) do
    t:make("chmod")
    t:succeeds(fs.chmod("chmod", text))
    t:succeeds(fs.write("write", "", { permissions = text }))
    t:succeeds(fs.copy("source", "copy", { mode = text }))
    t:succeeds(fs.mkdir(text, { mode = text }))
    t:deep_eq({ t:mode("chmod"), t:mode("write"), t:mode("copy"), t:mode(text) }, { mode, mode, mode, mode })
  end
  for _, bad in ipairs({ "", "999", "649", "17777", "rw-r--r--", "u+q", "u", "u+x,", "-1" }) do
    t:raises(function() fs.chmod("source", bad) end, 'expected a mode such as "644"')
  end
end)

case("a mode means to ward.script what it means to chmod", function()
  local starts = { "00644", "00600", "00751", "06755", "01777", "02770" }
  local modes = {
    "u+x", "go-w", "a=rX", "+x", "-w", "=rw", "u=rwx,g=u,o=", "g+s", "u-s", "+t", "o=t", "ug+rw-x", "o+g", "go=",
    "a-x,a+X", "u=,u+r", "640", "0755", "00755", "4711",
  }
  for _, kind in ipairs({ "", "/" }) do
    for _, mode in ipairs(modes) do
      local theirs = {}
      for i, start in ipairs(starts) do
        theirs[i] = "theirs" .. i .. #kind
        for _, path in ipairs({ theirs[i], "ours" .. i .. #kind }) do
          fs.chmod(path, "700")
          t:make(path .. kind)
          t:succeeds(fs.chmod(path, start))
        end
      end
      process.cmd("chmod", "--", mode, table.unpack(theirs)):output()
      for i, start in ipairs(starts) do
        sh.chmod("ours" .. i .. #kind, mode)
        local label = start .. kind .. " " .. mode .. " gives "
        t:eq(label .. t:mode("ours" .. i .. #kind), label .. t:mode(theirs[i]))
      end
    end
  end
end)

case("a symbolic mode is worked out for each entry of a tree", function()
  t:make("d/plain", "d/tool")
  fs.chmod("d", "700", { recursive = true })
  fs.chmod("d/plain", "600")
  t:succeeds(fs.chmod("d", "go+rX", { recursive = true }))
  t:deep_eq({ t:mode("d"), t:mode("d/plain"), t:mode("d/tool") }, { "755", "644", "755" })
end)

case("a new directory keeps the setgid bit that it inherits", function()
  t:succeeds(fs.mkdir("shared", { mode = "2775" }))
  t:make("tree/sub/")
  t:succeeds(fs.mkdir("shared/default"))
  t:succeeds(fs.mkdir("shared/a/b", { mode = "770", recursive = true }))
  t:succeeds(fs.copy("tree", "shared/tree", { recursive = true }))
  t:deep_eq({ t:mode("shared/default"), t:mode("shared/a/b"), t:mode("shared/tree/sub") }, { "2755", "2770", "2755" })
  t:eq(sh.mkdir("shared/private", { mode = "750" }), true)
  t:eq(sh.mkdir("shared/private", { mode = "750" }), false)
  t:eq(t:mode("shared/private"), "2750")
end)

return t
