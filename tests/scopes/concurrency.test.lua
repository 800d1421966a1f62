local async = require("ward.async")
local env = require("ward.env")
local fs = require("ward.fs")
local io = require("ward.io")
local process = require("ward.process")
local support = require("tests.support")
local time = require("ward.time")

local TASKS = 50
local REPORT = process.cmd("sh", "-c", 'read -r line; echo "$line $VOLATILE $LOCAL ${PWD##*/} $(basename "$(pwd -P)")"')

local function count_descriptors()
  return #fs.list("/proc/self/fd")
end

-- Runs `body` with variables, a directory and all three streams of its own.
local function in_own_scopes(root, id, body)
  fs.mkdir(root .. "/" .. id)
  return fs.cd(root .. "/" .. id, function()
    return env.scope(env.with, { VOLATILE = id }, function()
      env.set("LOCAL", id, { scope = "local" })
      return io.redirect({ stdin = { data = (id .. "\n"):rep(9) }, stdout = "out", stderr = "err" }, body)
    end)
  end)
end

return function(tinytest)
  local t = tinytest.new({ name = "scopes under concurrency" })

  t:test("tasks never see each other's variables, directory or streams", function()
    local root, tasks = support.tempdir(t), {}
    for i = 1, TASKS do
      tasks[i] = async.spawn(in_own_scopes, root, "task" .. i, function()
        REPORT:run():assert_ok()
        time.sleep(i % 7 / 1000):wait()
        print(io.read_line(), env.get("VOLATILE"), env.get("LOCAL"), fs.basename(fs.realpath(".")))
        io.write_stderr(io.capture(function() async.spawn(REPORT.run, REPORT):wait() end))
      end)
    end
    for i, task in ipairs(tasks) do
      task:wait()
      local id = "task" .. i
      local report = id:rep(5, " ") .. "\n"
      t:eq(fs.read(root .. "/" .. id .. "/out"), report .. id:rep(4, "\t") .. "\n")
      t:eq(fs.read(root .. "/" .. id .. "/err"), report)
    end
    t:eq(env.get("VOLATILE") or env.get("LOCAL"), nil)
  end)

  t:test("cancelled and failing tasks leak no descriptor", function()
    local root = support.tempdir(t)
    local endings = {
      function() error("failed") end,
      function() io.redirect({ stdin = "out", stdout = "opened", stderr = "no/such/file" }) end,
      function() io.redirect({ stdout = "left open" }) end,
      function() io.redirect({ stdin = "out", stderr = "kept" }):preserve() end,
      function() time.sleep(600):wait() end,
      function() process.cmd("sleep", 600):run() end,
      function() async.spawn(print, "outlives its parent") end,
    }

    local function run_tasks(count)
      local tasks, started = {}, async.channel(count)
      for i = 1, count do
        tasks[i] = async.spawn(in_own_scopes, root, "task" .. i, function()
          io.capture(function()
            REPORT:run()
            started:send(i)
            endings[i % #endings + 1]()
          end)
        end)
      end
      for _ = 1, count do
        started:wait()
      end
      io.redirect({ stdout = root .. "/never started" }, async.spawn, print):cancel()
      for _, task in ipairs(tasks) do
        task:cancel()
      end
    end

    local function leak(at_most)
      for _, link in ipairs(fs.list("/proc/self/fd")) do
        local target = fs.readlink(link) or ""
        if target:find(root, 1, true) or target:find("memfd:ward", 1, true) then
          return target
        end
      end
      return count_descriptors() > at_most and "more descriptors than before" or nil
    end

    support.open_lasting_descriptors()
    run_tasks(#endings)
    local before = count_descriptors()
    run_tasks(TASKS)
    -- Killed children take a moment to go, and a task that outlives its parent may not have run yet.
    for _ = 1, 3000 do
      if not leak(before) then
        break
      end
      time.sleep(0.01):wait()
    end
    t:eq(leak(before), nil)
  end)

  return t
end
