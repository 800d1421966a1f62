-- Holds every function of ward.script to the rules of its page. rules_test.ts sends the signatures on stdin.
local sh, ward = require("ward.script"), require("ward")
local given = ward.convert.json.decode(ward.io.read_all())

local function nothing() end
local function truth() return true end
local function broken() error("broken") end
local function set_port(doc) doc.port = 2 end
local owner = tostring(ward.fs.stat(".").uid)
local other_owner = owner == "0" and "1" or nil

-- `good` is a call that works, with every optional argument but the options. `bad` is one that must fail.
-- `changes` marks those that change files; `again` is their second call, if that differs.
local rows = {
  run = { good = { "true" }, bad = { "false" } },
  text = { good = { "true" }, bad = { "false" } },
  lines = { good = { "true" }, bad = { "false" } },
  json = { good = { "echo", "1" }, bad = { "echo", "{" } },
  ok = { good = { "false" }, bad = { "./absent" } },
  cmd = { good = { "true" }, bad = { {} } },
  shell = { good = { "true", "word" }, bad = { "true", false } },
  quote = { good = { "word" }, bad = { false } },
  which = { good = { "sh" } },
  need = { good = { "sh" }, bad = { "sh", "absent-program" } },
  read = { good = { "file" }, bad = { "absent" } },
  read_lines = { good = { "file" }, bad = { "dir" } },
  write = { good = { "file", "new" }, bad = { "absent/file", "" }, changes = true },
  mkdir = { good = { "new/deep" }, bad = { "file" }, changes = true },
  copy = { good = { "dir", "new" }, bad = { "absent", "new" }, changes = true },
  move = { good = { "file", "new" }, again = { "new", "new" }, bad = { "absent", "new" }, changes = true },
  remove = { good = { "dir" }, bad = { "" }, changes = true },
  symlink = { good = { "file", "new" }, bad = { "dir", "file" }, changes = true },
  chmod = { good = { "file", "700" }, bad = { "absent", "700" }, changes = true },
  chown = { good = { "file", other_owner or owner }, bad = { "absent", owner }, changes = other_owner ~= nil },
  exists = { good = { "file" } },
  is_file = { good = { "file" } },
  is_dir = { good = { "file" } },
  glob = { good = { "*" } },
  cd = { good = { "dir", nothing }, bad = { "absent" } },
  tempdir = { good = {} },
  lock = { good = { "file" }, bad = { "absent/lock" } },
  download = { good = { given.url, "new" }, bad = { given.url .. "absent", "new" }, changes = true },
  load = { good = { "app.json" }, bad = { "absent.json" } },
  edit = { good = { "app.json", set_port }, bad = { "app.json", broken }, changes = true },
  ensure_line = { good = { "file", "line" }, bad = { "dir", "line" }, changes = true },
  remove_lines = { good = { "file", "old" }, bad = { "dir", "old" }, changes = true },
  ensure_block = { good = { "file", "name", "text" }, bad = { "dir", "name", "text" }, changes = true },
  args = { good = { {} }, bad = { { { "?" } } } },
  env = { good = { "PATH", "default" }, bad = { "ABSENT_VARIABLE" } },
  die = { good = { "message", 1 }, is_not_called = true },
  defer = { good = { nothing } },
  sleep = { good = { 0 }, bad = { -1 } },
  wait_until = { good = { truth, 60 }, bad = { nothing, 0 } },
  retry = { good = { nothing }, bad = { broken, { attempts = 1 } } },
  confirm = { good = { "Sure?" }, is_not_called = true, bad = { "Sure?" } },
  ask = { good = { "Name?" }, is_not_called = true, bad = { "Name?" } },
}

local WRONG = coroutine.create(nothing)
local faults = {}

local function snapshot()
  return ward.process.cmd("find", ".", "-printf", "%p %y %m %U %s %T@ %C@\n"):output().stdout
end

local function with(args, position, value)
  local copy = table.move(args, 1, #args, 1, {})
  copy[position], copy.n = value, math.max(position, #args)
  return copy
end

---Each call that rule 2 forbids, with what its error must say.
local function misuses(good, signature)
  local calls = {}
  for position = 1, #good do
    calls["a wrong type at " .. position] = { with(good, position, WRONG) }
  end
  for position = 1, math.max(signature.least, math.min(#good, 1)) do
    calls["nothing at " .. position] = { table.move(good, 1, position - 1, 1, {}) }
  end
  if signature.most then
    calls["a surplus argument"] = { with(good, signature.most + 1, "surplus"), "at most" }
  end
  for place, names in pairs(signature.options or {}) do
    local position = tonumber(place)
    calls["options of a wrong type"] = { with(good, position, "options") }
    for _, name in ipairs(names) do
      calls["a mistyped " .. name] = { with(good, position, { [name .. "x"] = true }), "did you mean '" .. name .. "'" }
      calls["a wrong type of " .. name] = { with(good, position, { [name] = WRONG }), name }
    end
    calls["a mode that is a number"] = ward.helpers.table.contains(names, "mode")
      and { with(good, position, { mode = 644 }), "mode" } or nil
  end
  return calls
end

local function try(name, row)
  local function fault(text) faults[#faults + 1] = name .. ": " .. text end
  local function call(args) return pcall(sh[name], table.unpack(args, 1, args.n or #args)) end
  sh.write("file", "old\n")
  sh.write("dir/inner", "", { parents = true })
  sh.write("app.json", '{ "port": 1 }')
  local before = snapshot()

  for what, misuse in pairs(misuses(row.good, given.signatures["script." .. name])) do
    local ok, raised = call(misuse[1])
    if ok or not (raised:find("rules.lua:%d+: script." .. name .. ": ") and raised:find(misuse[2] or "", 1, true)) then
      fault(what .. " gave " .. tostring(raised))
    end
  end
  if row.bad and call(row.bad) then fault("a failure did not raise") end
  if snapshot() ~= before then fault("it acted though it raised") end
  if row.is_not_called then return end

  local ok, result = call(row.good)
  if not ok then return fault(result) end
  local after = snapshot()
  if (after ~= before) ~= (row.changes == true) then fault("its row is wrong about changing files") end
  if not row.changes then return end
  if result ~= true then fault("a change gave " .. tostring(result)) end
  local _, second = call(row.again or row.good)
  if second ~= false then fault("a second call gave " .. tostring(second)) end
  if snapshot() ~= after then fault("a second call touched something") end
end

local function defaults()
  return ward.convert.json.encode({ ward.process.shell_defaults(), ward.process.cmd("false"):run().ok })
end

local tried, defaults_before = 0, defaults()
for name, member in pairs(sh) do
  if type(member) == "function" and not rows[name] then
    faults[#faults + 1] = name .. ": it has no row"
  elseif type(member) == "function" then
    sh.cd(sh.tempdir(), function() try(name, rows[name]) end)
    tried = tried + 1
  end
end
table.sort(faults)
print(ward.convert.json.encode({
  faults = table.concat(faults, "\n"),
  untried = #ward.helpers.table.keys(rows) - tried,
  defaults = { defaults_before, defaults() },
  missing_field = select(2, pcall(function() return sh["wirte"] end)),
}))
