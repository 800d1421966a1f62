local config = require("wardlib.tools.config")
local fs = require("ward.fs")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "tools.config formats" })

local NAMES = {
  systemd = "a.service a.socket a.timer a.mount a.target a.path a.slice a.network a.netdev a.link A.Desktop"
    .. " a.service.d/override.conf",
  gitconfig = ".gitconfig /r/.gitmodules .git/config /h/.config/git/config",
  configparser = "setup.cfg /h/.aws/config .aws/credentials",
  env = ".env /a/.env.local prod.env /etc/os-release",
  ssh = "sshd_config /etc/ssh/ssh_config /h/.ssh/config sshd_config.d/50-a.conf",
  properties = "a.properties /etc/sysctl.conf /etc/sysctl.d/99-a.conf",
  json = ".env.json",
}

local SAMPLES = {
  systemd = { "# é\n[S]\nname=é😀\nport=80\n", "S" },
  gitconfig = { "[S]\n\tname = é😀\n\tport = 80 ; é\n", "S" },
  configparser = { "[S]\nname = é😀\nport = 80\n", "S" },
  env = { "name='é😀'\nport=80\n" },
  ssh = { "name é😀\nport 80\n", "" },
  properties = { "name=é😀\nport=80\n" },
}

local function utf16(text, order)
  return (("\u{feff}" .. text):gsub(utf8.charpattern, function(character)
    local point = utf8.codepoint(character)
    local units = point < 0x10000 and { point } or { 0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff) }
    return string.pack(order .. ("I2"):rep(#units), table.unpack(units))
  end))
end

t:test("a file's name gives its dialect", function()
  for format, names in pairs(NAMES) do
    for name in names:gmatch("%S+") do
      t:eq(config.infer_format(name), format, name)
    end
  end
  for name in ("config legit/config credentials my_ssh_config .envrc .env.d/x sysctl.d/a/b.conf"):gmatch("%S+") do
    t:eq(config.infer_format(name), nil, name)
  end
  t:raises(function() config.read("wg0.conf") end, "json, yaml, toml, ini, systemd, gitconfig, configparser, ssh")
end)

t:test("however a dialect was saved, it reads the same, and a patch changes one value and nothing else", function()
  local path = fs.join(support.tempdir(t), "file")
  for format, sample in pairs(SAMPLES) do
    local opts, text, section = { format = format }, table.unpack(sample)
    local function keys(document) return section and document[section] or document end
    for _, saved in ipairs({
      function(plain) return "\u{feff}" .. plain end,
      function(plain) return (plain:gsub("\n", "\r\n")) end,
      function(plain) return (plain:gsub("\n", "\r")) end,
      function(plain) return plain:sub(1, -2) end,
      function(plain) return utf16(plain:gsub("\n", "\r\n"), "<") end,
      function(plain) return utf16(plain, ">") end,
    }) do
      assert(fs.write(path, saved(text)).ok)
      t:deep_eq(keys(config.read(path, opts)), { name = "é😀", port = "80" })
      config.patch(path, function() end, opts)
      t:eq(fs.read(path, { mode = "binary" }), saved(text))
      config.patch(path, function(document) keys(document).port = 81 end, opts)
      t:eq(fs.read(path, { mode = "binary" }), saved((text:gsub("80", "81"))))
    end
    local document = config.read(path, opts)
    config.write(path, document, opts)
    t:deep_eq(config.read(path, opts), document)
  end
end)

t:test("an absent ssh file takes a global key, and no INI value is written that would read as another", function()
  local directory = support.tempdir(t)
  config.patch(directory .. "/sshd_config", function(document) document[""].Port = 22 end)
  t:eq(fs.read(directory .. "/sshd_config"), "Port 22\n")
  t:raises(function() config.write(directory .. "/a.ini", { db = { password = "abc #1" } }) end, "at db.password")
  t:eq(fs.is_exists(directory .. "/a.ini"), false)
end)

return t
