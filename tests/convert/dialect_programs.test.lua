-- Random edits to files from Debian's packages and to awkward ones, judged by the program that owns each dialect.

local convert = require("ward.convert")
local fs = require("ward.fs")
local process = require("ward.process")
local random_values = require("tests.convert.support")
local support = require("tests.support")

local t = require("wardlib.test.tinytest").new({ name = "convert dialects and their programs" })

local sorted_keys = random_values.sorted_keys

local PIECES = {
  "a", "Zed", "1", " ", "  ", "\t", "\n", "\n\n", "'", '"', "\\", "\\n", "#", " #", ";", " ;", "=", ":", "[", "]", "$",
  "$HOME", "${x}", "$(echo x)", "`", "~", "!", "%", "*", "&", "é", "😀",
}

local function any_text(random)
  local parts = {}
  for i = 1, random:upto(5) - 1 do
    parts[i] = random:pick(PIECES)
  end
  return table.concat(parts)
end

local function list(value)
  return type(value) == "table" and value or { value }
end

local function run(...)
  local result = process.cmd(...):output()
  assert(result.ok, result.stderr)
  return result.stdout
end

local function texts_of(pattern, texts)
  for _, path in ipairs(fs.glob(pattern)) do
    texts[#texts + 1] = fs.read(path)
  end
  return texts
end

-- Patches each text `rounds` times in a row. Returns a file for each result, with the document that was asked for.
-- No edit may be refused.
local function edited_files(format, texts, rounds, edit, suffix)
  local codec, random, directory, files = convert[format], random_values.random(16), support.tempdir(t), {}
  for number, original in ipairs(texts) do
    local text = original
    for round = 1, rounds do
      text = round % 4 == 2 and original:gsub("\n$", "") or round % 4 == 0 and original or text
      local document = codec.decode(text)
      t:eq(codec.patch(text, document), text)
      for _ = 1, random:upto(3) do
        edit(document, random)
      end
      text = codec.patch(text, document)
      local name = ("f%d-%d%s"):format(number, round, suffix or "")
      files[#files + 1] = { name = name, path = fs.join(directory, name), document = document, text = text }
      assert(fs.write(files[#files].path, text).ok)
    end
  end
  return files, directory
end

local function paths_of(files)
  local paths = {}
  for i, file in ipairs(files) do
    paths[i] = file.path
  end
  return table.unpack(paths)
end

-- Sets or removes a key of `section`, or adds one of `names`.
local function edit_keys(section, random, names, value)
  local keys = sorted_keys(section)
  local action = #keys > 0 and random:upto(3) or 3
  section[random:pick(action == 3 and names or keys)] = action > 1 and value or nil
end

-- Adds or removes a section, or gives one for its keys to be edited.
local function pick_section(document, random, names)
  local present = sorted_keys(document)
  if #present > 1 and random:upto(8) == 1 then
    document[table.remove(present, random:upto(#present))] = nil
  end
  local name = random:pick((#present == 0 or random:upto(5) == 1) and names or present)
  document[name] = document[name] or {}
  return document[name]
end

-- Adds, removes or changes an item of a key that may repeat.
local function edit_items(section, key, random, item)
  local items = { table.unpack(list(section[key])) }
  local action = #items > 0 and random:upto(3) or 1
  if action == 1 then
    table.insert(items, random:upto(#items + 1), item)
  elseif action == 2 then
    table.remove(items, random:upto(#items))
  else
    items[random:upto(#items)] = item
  end
  section[key] = items
end

t:test("gitconfig: git config", function()
  support.needs(t, "git")
  local awkward = '# c\n[Core] bare\n\tEditor = "a b" c ; d\n[a.B] k = 1 # c\n\tk = 2\\\n 3\n[include]\n\tpath = none\n'
    .. '[branch "Fix"]\nr=\n\n[branch "fix"]\n  r = \\"x\\t\n[core]\n\teditor = e\n[a "b"]\n\tk\n'
  local files = edited_files("gitconfig", { awkward, "" }, 50, function(document, random)
    local section = pick_section(document, random, { "user", 'remote "a.B \\"', 'url "é ]#"' })
    if random:upto(2) == 1 then
      edit_keys(section, random, { "k", "new-key" }, any_text(random))
    else
      edit_items(section, random:pick({ "k", "editor" }), random, any_text(random))
    end
  end)
  for _, file in ipairs(files) do
    local expected, seen = {}, {}
    for name, section in pairs(file.document) do
      local head, sub = name:match('^(%S+) "(.*)"$')
      for key, value in pairs(section) do
        local full_name = (head and head:lower() .. "." .. sub or name:lower()) .. "." .. key:lower()
        expected[full_name] = list(value)[1] and { table.unpack(list(value)) }
      end
    end
    for key, value in run("git", "config", "-z", "-f", file.path, "-l"):gmatch("([^\n\0]+)([^\0]*)\0") do
      seen[key] = seen[key] or {}
      table.insert(seen[key], value == "" and "true" or value:sub(2))
    end
    t:deep_eq(seen, expected, file.text)
  end
end)

t:test("configparser: Python's RawConfigParser", function()
  support.needs(t, "python3")
  local texts = {
    "[default]\nsecret = a=b # c\ns3 =\n  style = path\n; c\n\n  size = 1\n\n# p\n[profile X] c\nRegion: eu\nE=\n",
    "[a]\n  one = 1\n      [b]\n  two :\n\t\t\tx>=2\n[empty]\n\n[c]\nlong key=%(x)s\n",
  }
  local files = edited_files("configparser", texts, 80, function(document, random)
    -- Python strips each line of a value, and drops those that look like comments.
    local value = any_text(random):gsub("[^\n]+", "<%0>"):gsub("\n+$", "")
    edit_keys(pick_section(document, random, { "new", "a ]b" }), random, { "k", "new key" }, value)
  end)
  local seen = convert.json.decode(run("python3", "-c", [[
import configparser, json, sys
def read(path):
    parser = configparser.RawConfigParser()
    parser.read(path, encoding="utf-8")
    return {name: dict(parser[name]) for name in parser.sections()}
print(json.dumps([read(path) for path in sys.argv[1:] ]))]], paths_of(files)))
  for i, file in ipairs(files) do
    local expected = {}
    for name, section in pairs(file.document) do
      expected[name] = {}
      for key, value in pairs(section) do
        expected[name][key:lower()] = value
      end
    end
    t:deep_eq(seen[i], expected, file.text)
  end
end)

-- `output` has each key and value as `pair` matches them, and a byte 1 after each file.
local function check_pairs(files, output, pair)
  local outputs = output:gmatch("(.-)\1")
  for _, file in ipairs(files) do
    local seen = {}
    for key, value in outputs():gmatch(pair) do
      seen[key] = value
    end
    t:deep_eq(seen, file.document, file.text)
  end
end

t:test("env: sh", function()
  local awkward = "# c\nexport A='x\n# y' # c\n  B=\"a\\n\\$\\\"\\\nb\"c\\ d\nC=#1\nE=1\nE=\"2\"\nexport E\nG= # c\n"
  local files = edited_files("env", texts_of("/usr/lib/os-release", { awkward, "" }), 40, function(document, random)
    edit_keys(document, random, { "NEW", "new_2" }, any_text(random))
  end)
  local script = 'for file; do (set -a; . "$file"; env -0 -u PWD -u SHLVL -u _); printf "\\1"; done'
  check_pairs(files, run("env", "-i", "sh", "-ec", script, "sh", paths_of(files)), "([^=]+)=([^\0]*)\0")
end)

t:test("properties: Java's Properties.load", function()
  support.needs(t, "javac")
  local awkward = "! c\\\na = 1 \nb:x,\\\n   # y\\\n\nc\td\\u00e9\\\\\n\\ e\\=\nf \\\n = 2\ng=1\ng=2\n"
  local texts = texts_of("/etc/java-*/[ln]*.properties", texts_of("/etc/sysctl.conf", { awkward }))
  local files, directory = edited_files("properties", texts, 30, function(document, random)
    edit_keys(document, random, { "new.key", any_text(random) .. "k" }, any_text(random))
  end)
  local source = fs.join(directory, "Dump.java")
  assert(fs.write(source, [[
    class Dump {
      public static void main(String[] paths) throws Exception {
        for (String path : paths) {
          var properties = new java.util.Properties();
          properties.load(new java.io.FileInputStream(path));
          var text = new StringBuilder();
          properties.forEach((key, value) -> text.append(key + "\0" + value + "\0"));
          System.out.write((text + "\1").getBytes("UTF-8"));
        }
        System.out.flush();
      }
    }]]).ok)
  check_pairs(files, run("java", "-XX:TieredStopAtLevel=1", source, paths_of(files)), "([^\0]*)\0([^\0]*)\0")
end)

t:test("systemd: systemd-analyze verify", function()
  support.needs(t, "systemd-analyze")
  local awkward = "[Unit]\nDescription=a \\\n# c\n  b # d\nDocumentation=man:a\nDocumentation=\nDocumentation = man:b"
    .. " \\\n; c\n man:c\n\n[Service]\n  Environment=A=1 \\\n\nExecStart=/bin/true \\\n  a\n"
  -- These have no bus name, which only one copy of a unit could take.
  local texts = texts_of("/lib/systemd/system/systemd-[ju]*d.service", { awkward, awkward, awkward })
  local files, directory = edited_files("systemd", texts, 12, function(document, random)
    local action, number = random:upto(4), random:upto(1000)
    if action == 1 then
      document.Unit.Description = "<" .. any_text(random):gsub("[\n%%]", "") .. ">"
    elseif action == 2 then
      edit_items(document.Unit, "Documentation", random, random:pick({ "", "man:" .. number, "man:x man:y" .. number }))
    elseif action == 3 then
      edit_items(document.Service, "Environment", random, random:pick({ "", ("V%d=#;"):format(number) }))
    else
      document.Service[random:pick({ "Nice", "Restart", "LimitNOFILE" })] = nil
      document["X-Extra"] = { { Description = "other" }, { Environment = "B=" .. number } }
    end
  end, ".service")
  -- With no other units in sight it reports missing dependencies, so only the dump of each unit counts.
  local result = process.cmd("systemd-analyze", "verify", "--man=no", "--generators=no", paths_of(files))
    :env("SYSTEMD_UNIT_PATH", directory):env("SYSTEMD_LOG_LEVEL", "debug"):env("SYSTEMD_LOG_TARGET", "console"):output()
  t:eq(result.stderr:match("[^\n]*Missing '='[^\n]*") or result.stderr:match("[^\n]*Unknown key[^\n]*"), nil)
  local function words_since_reset(values)
    local words = {}
    for _, value in ipairs(list(values)) do
      words = value == "" and {} or words
      value:gsub("%S+", function(word) words[word] = true end)
    end
    return words
  end
  for _, file in ipairs(files) do
    local start = assert(result.stdout:find("\t-> Unit " .. file.name, 1, true), file.text)
    local dump = result.stdout:sub(start, result.stdout:find("\t-> Unit ", start + 1, true))
    local function shown(key)
      local words = {}
      dump:gsub("\n\t\t" .. key .. ": ([^\n]*)", function(word) words[word] = true end)
      return words
    end
    local unit, service = file.document.Unit, file.document.Service
    t:deep_eq(shown("Description"), { [unit.Description] = true }, file.text)
    t:deep_eq(shown("Documentation"), words_since_reset(unit.Documentation), file.text)
    t:deep_eq(shown("Environment"), words_since_reset(service.Environment), file.text)
    t:deep_eq(shown("Restart"), { [service.Restart or "no"] = true }, file.text)
  end
end)

-- The lines that `ssh -G` or `sshd -T` prints for a key.
local function settings(output, key)
  local values = {}
  for value in ("\n" .. output):gmatch("\n" .. key:lower() .. " ([^\n]*)") do
    values[#values + 1] = value
  end
  return values
end

local function any_path(random)
  return "/" .. any_text(random):gsub("[\n%%$]", "") .. random:upto(1000000)
end

t:test("ssh: ssh -G", function()
  support.needs(t, "ssh")
  local awkward = '# c\nconnectionattempts=7 # c\n\nHost web\n\tUser "a" # c\n\tUSER b\n\tIdentityFile "/a b"\n'
    .. "Match host db\n  Port 1\nhost web\n  IdentityFile /c\n\n# all\nHost *\n  User all\n  Port = 2\n"
  local blocks = { web = "Host web", db = "Match host db", new = "Host new" }
  local files = edited_files("ssh", { awkward }, 32, function(document, random)
    local name = blocks[random:pick({ "web", "db", "new" })]
    document[name] = random:upto(8) > 1 and document[name] or {}
    if random:upto(2) == 1 then
      edit_items(document[name], "IdentityFile", random, any_path(random))
    else
      document[name][random:pick({ "User", "Port" })] = random:upto(4) > 1 and tostring(random:upto(999)) or nil
    end
    document[""].ConnectionAttempts = tostring(random:upto(9))
  end)
  for _, file in ipairs(files) do
    for host, name in pairs(blocks) do
      local output, block = run("ssh", "-G", "-F", file.path, host), file.document[name] or {}
      t:deep_eq(settings(output, "ConnectionAttempts"), { file.document[""].ConnectionAttempts }, file.text)
      t:deep_eq(settings(output, "User"), { block.User or "all" }, file.text)
      t:deep_eq(settings(output, "Port"), { block.Port or "2" }, file.text)
      local identities = settings(output, "IdentityFile")
      t:deep_eq(identities[1]:find("^~") and {} or identities, list(block.IdentityFile), file.text)
    end
  end
end)

t:test("ssh: sshd -T", function()
  local sshd, home = support.needs(t, "sshd"), support.tempdir(t)
  assert(fs.write(home .. "/more.conf", "MaxSessions 77\nBanner /included\n").ok)
  run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", home .. "/key")
  local stock = fs.read("/usr/share/openssh/sshd_config"):gsub("\nInclude [^\n]*", "\nInclude " .. home .. "/*.conf")
  local texts = { stock, stock .. "Match User u\n\tBanner /u\n" }
  local files, directory = edited_files("ssh", texts, 16, function(doc, random)
    local global, action = doc[""], random:upto(5)
    if action == 1 then
      global.MaxSessions = random:upto(3) > 1 and tostring(random:upto(50)) or nil
    elseif action == 2 then
      global.x11forwarding = random:pick({ "yes", "no" })
    elseif action == 3 then
      edit_items(global, "AcceptEnv", random, "V" .. random:upto(1000))
    else
      local name = action == 4 and "" or "Match User u"
      doc[name] = doc[name] or {}
      doc[name].Banner = any_path(random)
    end
  end)
  -- Root's sshd wants a directory under /run even to check a file.
  local command = { sshd }
  if run("id", "-u") == "0\n" then
    run("chown", "-R", "65534", home, directory)
    command = { "setpriv", "--reuid=65534", sshd }
  end
  for _, file in ipairs(files) do
    local words = { "-T", "-h", home .. "/key", "-f", file.path, "-C", "user=u,host=h,addr=127.0.0.1" }
    local output = run(table.unpack(table.move(words, 1, #words, #command + 1, { table.unpack(command) })))
    local global, matched = file.document[""], file.document["Match User u"] or {}
    t:deep_eq(settings(output, "MaxSessions"), { global.MaxSessions or "77" }, file.text)
    t:deep_eq(settings(output, "Banner"), { matched.Banner or global.Banner or "/included" }, file.text)
    t:deep_eq(settings(output, "X11Forwarding"), { global.X11Forwarding }, file.text)
    t:eq(table.concat(settings(output, "AcceptEnv"), " "), table.concat(list(global.AcceptEnv), " "), file.text)
  end
end)

return t
