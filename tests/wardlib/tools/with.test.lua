local async = require("ward.async")
local out = require("wardlib.tools.out")
local process = require("ward.process")
local support = require("tests.support")
local with = require("wardlib.tools.with")

local t = require("wardlib.test.tinytest").new({ name = "tools.with" })

-- Under this prefix a command prints its own words instead of running.
local SHOW = { "echo", "sudo" }

local function said(command)
  return out.cmd(command or process.cmd("echo", "hi")):line()
end

local function rewritten(middleware)
  return table.concat(middleware({ argv = { "ls" } }).argv, " ")
end

t:test("prefixes come in several shapes, and are copied", function()
  t:deep_eq(with._as_argv("sudo -n"), { "sudo -n" })
  local words = { "a", "b" }
  for _, prefix in ipairs({
    words, { argv = words }, { argv = {}, spec = { argv = words } }, { _spec = { argv = words } },
    process.cmd("a", "b"),
  }) do
    t:deep_eq(with._as_argv(prefix), { "a", "b" })
  end
  local middleware = with.middleware.prefix(words, { sep = "--" })
  words[1] = "changed"
  t:eq(rewritten(middleware), "a b -- ls")
  t:deep_eq({ #words, with._is_array(words), with._is_array({}), with._clone_array({ 1, k = 2 }) },
    { 2, true, false, { 1 } })
  for _, bad in ipairs({ {}, 1, { argv = "a" }, process.cmd("a") | process.cmd("b") }) do
    t:raises(function() with._as_argv(bad) end, "tools.with: unsupported prefix (expected string|argv[]|cmd-like")
  end
end)

t:test("sudo, doas and the options of a prefix", function()
  t:eq(rewritten(with.middleware.sudo()), "sudo -n ls")
  t:eq(rewritten(with.middleware.sudo({ non_interactive = false, preserve_env = true, sep = "--" })), "sudo -E -- ls")
  t:eq(rewritten(with.middleware.doas({ keep_env = true })), "doas -n -E ls")
  local spec, middleware = { words = { "ls" } }, with.middleware.prefix("x", { field = "words" })
  t:eq(middleware(spec), spec)
  t:deep_eq({ spec, middleware({ words = {} }), middleware(5), middleware() },
    { { words = { "x", "ls" } }, { words = {} }, 5 })
end)

t:test("a scope covers commands started inside it, and nests", function()
  local built_inside = with.with(SHOW, function()
    t:eq(said(), "sudo echo hi")
    t:eq(with.with({ "echo", "inner" }, said), "inner echo sudo echo hi")
    return process.cmd("echo", "hi")
  end)
  t:eq(said(built_inside), "hi")
end)

t:test("a scope passes on arguments, results and errors as they are", function()
  t:deep_eq(table.pack(with.with(SHOW, function(...) return ... end, nil, 2, nil)), { nil, 2, n = 3 })
  local thrown = {}
  t:eq(t:raises(function() with.with(SHOW, error, thrown) end), thrown)
  t:eq(t:raises(function() with.with(SHOW, error, "bare", 0) end), "bare")
  t:raises(function() with.scope(SHOW, said) end, "middleware must be a function")
  t:eq(said(), "hi")
end)

t:test("a scope pushes and pops once on a fake", function()
  local calls, middleware = {}, function() end
  local fake = {
    push_middleware = function(pushed) table.insert(calls, pushed) end,
    pop_middleware = function() table.insert(calls, "pop") end,
  }
  support.with_modules({ ["ward.process"] = fake }, function()
    with.scope(middleware, table.insert, calls, "body")
  end)
  t:deep_eq(calls, { middleware, "body", "pop" })
end)

t:test("a scope removes its own entry, whatever the body pushed or popped", function()
  with.with(SHOW, process.push_middleware, with.middleware.prefix({ "echo", "left" }))
  local after_push = said()
  with.with(SHOW, process.pop_middleware)
  local after_pop = said()
  process.pop_middleware()
  t:deep_eq({ after_push, after_pop, said() }, { "left echo hi", "left echo hi", "hi" })
end)

t:test("a scope stays in its task, cancelled or not", function()
  local entered, never = async.channel(), async.channel()
  local task = async.spawn(with.with, SHOW, function()
    entered:send(said())
    never:wait()
  end)
  t:deep_eq({ entered:wait(), said() }, { "sudo echo hi", "hi" })
  task:cancel()
  t:eq(said(), "hi")
end)

t:test("a proxy keeps the prefix through builders, but results and children are bare", function()
  local proxy = with.with(SHOW, process.cmd("ls"), { sep = "--" })
  t:eq(said(proxy:cwd("/"):env("A", "1")), "sudo -- ls")
  t:eq(type(proxy:output()), "userdata")
  local child = proxy:spawn()
  t:deep_eq({ type(child), child:stdout_lines():wait(), child:wait().ok }, { "userdata", "sudo -- ls", true })
  t:eq(said(with.wrap(SHOW, process.cmd)("ls")), "sudo ls")
end)

t:test("in a pipeline only the wrapped stage is prefixed", function()
  local proxy, upper = with.with(SHOW, process.cmd("ls")), process.cmd("tr", "a-z", "A-Z")
  t:eq(said(proxy | upper), "SUDO LS")
  t:eq(said(proxy:pipe(upper)), "SUDO LS")
  t:eq(said(process.cmd("true") | proxy | upper), "SUDO LS")
  t:eq(said(process.cmd("true"):pipe(proxy)), "sudo ls")
  t:eq(said(proxy | with.with("env", upper)), "SUDO LS")
  local nested = with.with({ "echo", "outer" }, proxy)
  t:eq(said(nested | upper), said(nested):upper())
  t:raises(function() return with.with(SHOW, {}) | upper end, "only a wrapped command or pipeline can be piped")
end)

t:test("a proxy reads fields live and keeps its own", function()
  local target = { n = 1, get = function(self, extra) return self.n, nil, extra end }
  local proxy = with.with(SHOW, target)
  target.n = 2
  t:deep_eq({ proxy.n, proxy:get("x") }, { 2, 2, nil, "x" })
  proxy.n = 3
  t:deep_eq({ proxy.n, target.n }, { 3, 2 })
  t:raises(function() proxy() end, "tools.with: wrapped value is not callable")
  t:eq(with.wrap(SHOW, said)(), "sudo echo hi")
end)

return t
