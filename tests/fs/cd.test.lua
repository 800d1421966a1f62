local async, env, fs, time = require("ward.async"), require("ward.env"), require("ward.fs"), require("ward.time")

local t, case = require("tests.fs.suite")("fs.cd")

case("cd lasts for its function, even one that fails", function(directory)
  t:make("a/b/f", "l -> a/b")
  t:deep_eq({ fs.cd("l", function() return fs.read("f"), nil, env.get("PWD"), env.get("OLDPWD") end) },
    { "a/b/f", nil, directory .. "/a/b", directory })
  t:raises(function()
    fs.cd("a", function()
      fs.cd("b")
      error("boom")
    end)
  end, "boom")
  t:eq(tostring(fs.path.cwd()), directory)
  t:eq(env.list().PWD, directory)
end)

case("cd raises and stays put if it cannot enter", function(directory)
  t:make("f")
  t:raises(function() fs.cd("none") end, "none: No such file or directory (os error 2)")
  t:raises(function() fs.cd("") end, "No such file or directory")
  t:raises(function() fs.cd("f") end, "Not a directory (os error 20)")
  t:raises(function() fs.cd("/", "text") end, "expected function")
  t:eq(env.get("PWD"), directory)
end)

case("cd overrides an earlier assignment of PWD, and a later one overrides cd", function(directory)
  t:make("a/")
  env.with({ PWD = "/assigned" }, function()
    t:eq(fs.cd("a", function() return env.get("PWD") end), directory .. "/a")
    t:eq(env.get("PWD"), "/assigned")
  end)
end)

case("tasks keep their own directories and variables", function(directory)
  local tasks = {}
  for i = 1, 50 do
    t:make(i .. "/")
    tasks[i] = async.spawn(function()
      fs.cd(tostring(i))
      env.with({ WHO = i }, function()
        time.sleep(0.001 * (i % 5)):wait()
        fs.write("f", env.expand("$WHO in $PWD"))
      end)
    end)
  end
  for i, task in ipairs(tasks) do
    task:wait()
    t:eq(fs.read(i .. "/f"), ("%d in %s/%d"):format(i, directory, i))
  end
end)

return t
