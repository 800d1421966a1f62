local env = require("ward.env")
local fs = require("ward.fs")
local host = require("ward.host.platform")
local platform = require("wardlib.tools.platform")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.platform" })

local function given(variables, ask)
  local answer
  support.with_modules({ ["ward.env"] = { get = function(key) return variables[key] end } }, function()
    answer = ask()
  end)
  return answer
end

local function no()
  return false
end

t:test("forwards to ward.host.platform, and info adds three fields", function()
  for name in ([[os arch platform is_windows is_macos is_linux is_unix is_bsd exe_suffix path_sep env_sep newline
      endianness shell version release hostname]]):gmatch("%S+") do
    t:deep_eq(platform[name](), host[name]())
  end
  local info = env.with({ CI = "1", HOME = "/h", TMPDIR = "/t" }, platform.info)
  t:deep_eq({ info.os, info.is_ci, info.home, info.tmpdir }, { host.os(), true, "/h", "/t" })
end)

t:test("is_ci", function()
  for _, off in ipairs({ "", "0", "False", "NO", "off" }) do
    t:eq(given({ CI = off }, platform.is_ci), false)
    t:eq(given({ CI = off, JENKINS_URL = " 0" }, platform.is_ci), true)
  end
end)

t:test("home and tmpdir take the first variable that is not empty", function()
  t:eq(given({ HOME = "", USERPROFILE = "u", HOMEDRIVE = "C:", HOMEPATH = "\\p" }, platform.home), "u")
  t:eq(given({ HOMEDRIVE = "C:", HOMEPATH = "\\p" }, platform.home), "C:\\p")
  t:eq(given({ HOMEDRIVE = "C:" }, platform.home), nil)
  t:eq(given({ TMPDIR = "", TEMP = "a", TMP = "b" }, platform.tmpdir), "a")
  t:eq(given({}, platform.tmpdir), "/tmp")
  support.with_modules({ ["ward.host.platform"] = { is_unix = no } }, function()
    t:eq(given({}, platform.tmpdir), nil)
  end)
end)

t:test("parse_os_release follows os-release(5)", function()
  local text = [[
ID=first
# NOTE=no
export A=1

 VERSION_ID = "12"
ID_LIKE='rhel fedora'
VARIANT=
X=a # b
DOUBLE="a \"b\" \\ \$ \` \n"
SINGLE='a \" \\'
HALF="a'
ID=last]]
  local expected = {
    id = "last", version_id = "12", id_like = "rhel fedora", variant = "", x = "a # b",
    double = [[a "b" \ $ ` \n]], single = [[a \" \\]], half = [["a']],
  }
  t:deep_eq(platform.parse_os_release(text), expected)
  t:deep_eq(platform.parse_os_release((text:gsub("\n", " \r\n"))), expected)
  t:deep_eq(platform.parse_os_release("\u{FEFF}ID=a"), { id = "a" })
  t:raises(function() platform.parse_os_release("I\0D\0=\0a\0") end, "UTF-16")
  t:raises(function() platform.parse_os_release("") end, "text must be a non-empty string")
end)

t:test("os_release reads just the path it is given", function()
  local directory = support.tempdir(t)
  fs.write(directory .. "/full", "ID=image\n")
  fs.write(directory .. "/empty", "")
  fs.symlink("nowhere", directory .. "/dangling")
  t:deep_eq(platform.linux.os_release({ path = directory .. "/full", force = true }), { id = "image" })
  for _, name in ipairs({ "empty", "dangling", "missing" }) do
    t:eq(platform.os_release({ path = directory .. "/" .. name, force = true }), nil)
  end
  t:raises(function() platform.os_release({ path = directory, force = true }) end, "Is a directory")
  support.with_modules({ ["ward.host.platform"] = { is_linux = no } }, function()
    t:eq(platform.os_release({ path = directory .. "/full" }), nil)
  end)
end)

t:test("os_release falls back to /usr/lib", function()
  local fake = {
    is_exists = function(path) return path == "/usr/lib/os-release" end,
    read = function(path) return "FROM=" .. path end,
  }
  support.with_modules({ ["ward.fs"] = fake }, function()
    t:deep_eq(platform.os_release({ force = true }), { from = "/usr/lib/os-release" })
  end)
end)

return t
