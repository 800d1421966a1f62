local convert = require("ward.convert")

local t = require("wardlib.test.tinytest").new({ name = "convert moves" })

local yaml = convert.yaml

local function compile(statements)
  local environment = { table = table, array = convert.array, null = convert.null }
  return assert(load("local d = ...; " .. statements .. "; return d", "=edit", "t", environment))
end

-- Each case is the text, statements that edit its value `d`, and the patched text. `patch` gets the edit both as
-- a function and as its result, unless the case needs to know which table is which.
local function patches(patch, decode, opts, cases)
  for _, case in ipairs(cases) do
    for _, line_end in ipairs({ "\n", "\r\n" }) do
      local text, edit = case[1]:gsub("\n", line_end), compile(case[2])
      local expected = case[3]:gsub("\n", line_end)
      t:eq(patch(text, edit, opts), expected, case[2])
      if not case.by_identity then
        t:eq(patch(text, edit(decode(text)), opts), expected, case[2])
      end
    end
  end
end

local SWAP = "d[1], d[2] = d[2], d[1]"

t:test("reordered items keep their spelling, their comments and the blank lines between them", function()
  patches(yaml.patch, yaml.decode, nil, {
    { "- zsh # shell\n- git # vcs\n", "table.sort(d)", "- git # vcs\n- zsh # shell\n" },
    { "- a: 0644\n  b: yes\n- c: 1\n", SWAP, "- c: 1\n- a: 0644\n  b: yes\n" },
    { "# a\n- a\n\n# b\n- b\n\n- c\n", "d[1], d[3] = d[3], d[1]", "- c\n\n# b\n- b\n\n# a\n- a\n" },
    { "#cloud-config\n- b\n- a\n", SWAP, "#cloud-config\n- a\n- b\n" },
    { "- n: a\n  m: 0644 # c\n- n: b\n", SWAP .. "; d[2].n = 'z'", "- n: b\n- n: z\n  m: 0644 # c\n" },
    { "[0644, 'no', yes]\n", "d[1], d[3] = d[3], d[1]", "[yes, 'no', 0644]\n" },
    { "[\n  # b\n  b, # 2\n  a # 1\n]\n", SWAP, "[\n  a, # 1\n  # b\n  b # 2\n]\n" },
    { "- m: 0644\n- m: '0644'\n", SWAP .. "; d[3] = 1", "- m: '0644'\n- m: 0644\n- 1\n", by_identity = true },
  })
end)

t:test("renamed and moved values keep their text", function()
  patches(yaml.patch, yaml.decode, nil, {
    { "# c\nold: # d\n  id: 12345678901234567891\nz: 1\n", "d.new, d.old = d.old",
      "# c\nnew: # d\n  id: 12345678901234567891\nz: 1\n" },
    { "a:\n  k: 1\n  # why\n  on: yes # c\nb:\n    x: 1\n", "d.b.on, d.a.on = d.a.on",
      "a:\n  k: 1\nb:\n    x: 1\n    # why\n    on: yes # c\n" },
    { "a:\n  z: 0644 # c\n  t: >\n    x\n    y\nl: []\n", "d.l[1], d.a = d.a",
      "l:\n- z: 0644 # c\n  t: >\n    x\n    y\n" },
    { "z: 0644 # c\na: 1\n", "d = { top = d }", "top:\n  z: 0644 # c\n  a: 1\n" },
    { "a:\n  m: 0644\nb: [1]\n", "d.b[2], d.a = d.a", "b: [1, {m: 0644}]\n" },
    { "a: 0644 # a\nb: x # b\n", "d.a, d.b = d.b, d.a", "a: x # a\nb: 0644 # b\n" },
    { "a:\n  m: no # 1\nb:\n  k: 2\n", "d.a, d.b = d.b, d.a", "a:\n  k: 2\nb:\n  m: no # 1\n" },
    { "a: 12345678901234567891\n", "d.b = d.a", "a: 12345678901234567891\nb: 12345678901234567891\n" },
    { "a: &a\n  m: &m 0644\n", "d.b = d.a", "a: &a\n  m: &m 0644\nb:\n  m: 0644\n", by_identity = true },
    { "a: &a\n  x: 1\nb: *a\n", "d.c, d.a = d.a", "c: &a\n  x: 1\nb: *a\n" },
  })
end)

t:test("what is written out from an alias or a merge keeps its text", function()
  local anchored = "a: &a\n  m: 0644 # c\n  t:\n    on: yes\n"
  patches(yaml.patch, yaml.decode, nil, {
    { anchored .. "b: *a\n", "d.b.x = 1", anchored .. "b:\n  m: 0644 # c\n  t:\n    on: yes\n  x: 1\n" },
    { anchored .. "b:\n  <<: *a\n", "d.b.t.x = 1", anchored .. "b:\n  <<: *a\n  t:\n    on: yes\n    x: 1\n" },
    { anchored .. "b:\n  <<: *a\n", "d.b.t = nil", anchored .. "b:\n  m: 0644 # c\n" },
    { anchored .. "b:\n  <<: *a\n", "d.b.m = '0600'", anchored .. "b:\n  <<: *a\n  m: 0600\n" },
    { "a: &a yes\nb: *a\n", "d.a = 1", "a: &a 1\nb: yes\n" },
    { "- &a {m: 0644}\n- x: *a\n", "table.remove(d, 1)", "- x:\n    m: 0644\n" },
  })
end)

t:test("a word that YAML 1.1 takes for a boolean, an octal or a date stays plain when set to another", function()
  patches(yaml.patch, yaml.decode, nil, {
    { "[yes, 0644, 2024-01-01]\n", "d = { 'off', '0600', '2025-02-02' }", "[off, 0600, 2025-02-02]\n" },
    { "['yes', x, 0644, 22:22]\n", "d = { 'no', 'on', '0689', '23:23' }", "['no', 'on', '0689', '23:23']\n" },
  })
end)

t:test("a block that ends the text has no final line end, and gains none", function()
  t:deep_eq(yaml.decode("a: |\n  x"), { a = "x" })
  patches(yaml.patch, yaml.decode, nil, {
    { "a: |\n  x", "d.b = 1", "a: |-\n  x\nb: 1\n" },
    { "b: 1\na: |\n  x", "d.b = 2", "b: 2\na: |\n  x" },
    { "b: 1\na: 1", "d.c = 'x\\n'", "b: 1\na: 1\nc: |\n  x\n" },
    { "- 1\n- |\n  x", SWAP, "- |-\n  x\n- 1\n" },
  })
end)

t:test("with aliases = follow, only the anchored text changes", function()
  local text = "a: &a\n  x: 1\n  l: &l [1]\nb: *a\nc: &c\n  <<: *a\n  own: *l\nd:\n  <<: [*c]\n  x: 5\n"
  local function with(old, new) return (text:gsub(old, new, 1)) end
  patches(yaml.patch, yaml.decode, { aliases = "follow" }, {
    { text, "d.a.x = 2", with("x: 1", "x: 2") },
    { text, "d.a.x, d.a.l[2] = nil, 2", with("  x: 1\n  l: &l %[1", "  l: &l [1, 2") },
    { text, "d.a.z = 2", with("b:", "  z: 2\nb:") },
    { text, "d.a.x, d.b.x, d.c.x = 2, 2, 2", with("x: 1", "x: 2") },
    { text, "d.c.x = 3", with("d:", "  x: 3\nd:") },
    { text, "d.z, d.a = d.a; d.z.x = 2", with("a: &a\n  x: 1", "z: &a\n  x: 2") },
    { "a: &a\n  x: 1\nb: *a\n", "d.a.x, d.b.z = 2, 3", "a: &a\n  x: 2\nb:\n  x: 2\n  z: 3\n" },
    { "a: &a 1\nb: *a\n", "d.a = nil", "b: 1\n" },
  })
  t:deep_eq({ yaml.patch("[&a 1, *a]", compile("d[1] = 2"), { aliases = "follow" }) }, { "[&a 2, *a]", { 2, 2 } })
  t:raises(function() yaml.patch("1", 2, { aliases = "yes" }) end, 'expected "copy" or "follow"')
end)

t:test("documents are edited, added, removed and reordered, and the others keep their bytes", function()
  local a, b, c = "# a\na:   0644\n", "--- # b\nb: [ 1 ]\n", "---\nc: yes\n"
  patches(yaml.patch_all, yaml.decode_all, nil, {
    { a .. b .. c, "d[2].b[1] = 2", a .. b:gsub("1", "2") .. c },
    { a .. b .. c, "table.remove(d, 2)", a .. c },
    { "# licence\n\n" .. a .. b, "table.remove(d, 1)", "# licence\n\n" .. b },
    { a .. b, "d[3] = { z = 1 }", a .. b .. "---\nz: 1\n" },
    { a, "table.insert(d, 1, { z = 1 })", "z: 1\n---\n" .. a },
    { a .. b .. c, "d[1], d[3] = d[3], d[1]", c .. b .. "---\n" .. a },
    { a .. b, "d[2].a, d[1].a, d[1].k = d[1].a, nil, 1", "# a\nk: 1\n" .. b .. "a:   0644\n" },
    { a .. "---\n", "d[1].a = 1", "# a\na:   1\n---\n" },
    { a .. "---\n# none\n" .. c, "d[2] = { 1 }", a .. "---\n# none\n- 1\n" .. c },
    { "%YAML 1.2\n---\n1\n...\n2\n", SWAP, "2\n...\n%YAML 1.2\n---\n1\n...\n" },
    { "# c\n", "d[1], d[2] = 1, 2", "# c\n1\n---\n2\n" },
  })
  t:eq(yaml.encode_all({ { a = 1 }, convert.null, { 2 } }), "a: 1\n---\nnull\n---\n- 2\n")
  t:eq(yaml.encode_all({}), "")
  t:raises(function() yaml.encode_all({ a = 1 }) end, "must be an array")
end)

t:test("JSON and TOML keep the text of what is reordered or renamed", function()
  local function patches_of(codec, cases)
    local function decode(text) return codec.decode(text, { lenient = true }) end
    local function patch(text, value)
      return codec.patch(text, type(value) == "function" and value(decode(text)) or value)
    end
    patches(patch, decode, nil, cases)
  end
  local long = "12345678901234567891"
  patches_of(convert.json, {
    { '[\n  // z\n  "z", // 1\n  1.50 // 2\n]', SWAP, '[\n  1.50, // 2\n  // z\n  "z" // 1\n]' },
    { '{"old": { /* c */ "k": 1 }, "z": 1}', "d.new, d.old = d.old", '{"new": { /* c */ "k": 1 }, "z": 1}' },
    { '{"a": ' .. long .. ', "b": []}', "d.b[1], d.a = { d.a }", '{"b": [[' .. long .. "]]}" },
  })
  t:raises(function()
    convert.json.patch("[" .. long .. ", 12345678901234567892]", { a = long + 0 })
  end, "are the same float")
  local first, second = "# 1\n[[m]]\nk = 0o1 # c\n[m.s]\nx = 1\n", "# 2\n[[m]]\nk = 2\n"
  patches_of(convert.toml, {
    { "a = [\n  'z', # 1\n  'b', # 2\n]\n", "table.sort(d.a)", "a = [\n  'b', # 2\n  'z', # 1\n]\n" },
    { "m = 0o644 # c\nz = 1\n", "d.n, d.m = d.m", "n = 0o644 # c\nz = 1\n" },
    { "[a] # c\nk = 0x1\n[a.s]\n[z]\n", "d.b, d.a = d.a", "[b] # c\nk = 0x1\n[b.s]\n[z]\n" },
    { first .. "\n" .. second, "d.m[1], d.m[2] = d.m[2], d.m[1]", second .. "\n" .. first },
  })
end)

t:test("a large text is edited as a small one is", function()
  local filler = ("x"):rep(300)
  for _, case in ipairs({
    { "- id: %d\n  m: {k: 0644} # c\n  t: |\n    %s\n", yaml.patch, function(i) return i end },
    { "k%d:\n  m: {k: 0644} # c\n  t: %s\n", yaml.patch, function(i) return "k" .. i end },
    { "---\nid: %d\nm: {k: 0644} # c\nt: %s\n", yaml.patch_all, function(i) return i end },
  }) do
    local records, key = {}, case[3]
    for i = 1, 700 do
      records[i] = case[1]:format(i, filler)
    end
    local patched = case[2](table.concat(records), function(d)
      d[key(600)].t, d[key(100)].m.k = d[key(300)].m, "0600"
    end)
    records[100], records[600] = records[100]:gsub("0644", "0600"), records[600]:gsub("t: .*", "t: {k: 0644}\n")
    t:ok(patched == table.concat(records), case[1])
  end
end)

t:test("one document and a bare --- are one", function()
  t:deep_eq(yaml.decode("a: 1\n---\n# c\n"), { a = 1 })
  t:eq(yaml.patch("a: 1\n---\n", { a = 2 }), "a: 2\n---\n")
  t:raises(function() yaml.decode("a: 1\n--- null") end, "more than one document")
end)

return t
