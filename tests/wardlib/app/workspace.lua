-- A temporary directory in which a test runs real programs.

local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")

-- `files` maps names to contents. Skips the case unless all `programs` are installed.
return function(t, programs, files)
  for program in programs:gmatch("%S+") do
    support.needs(t, program)
  end
  local dir = support.tempdir(t)
  local space = { dir = dir }

  function space.path(name)
    return dir .. "/" .. name
  end

  -- Runs a command there, and gives its result.
  function space.try(cmd)
    return cmd:cwd(dir):env("LC_ALL", "C"):output()
  end

  -- Runs a command that must succeed with nothing to complain about, and gives its output.
  function space.run(cmd)
    local result = space.try(cmd)
    if not result.ok or result.stderr ~= "" then
      error("exit " .. result.code .. ": " .. result.stderr, 2)
    end
    return result.stdout
  end

  -- The contents of a file, or nil if it is not there.
  function space.read(name)
    return fs.is_exists(space.path(name)) and fs.read(space.path(name)) or nil
  end

  function space.write(name, text)
    fs.mkdir(space.path(name):match("(.*)/"), { recursive = true })
    t:ok(fs.write(space.path(name), text).ok)
  end

  function space.stat(format, name)
    return space.run(process.cmd("stat", "--printf", format, "--", name))
  end

  -- Makes a sparse file, and gives its path.
  function space.image(name, size)
    space.run(process.cmd("truncate", "-s", size, "--", name))
    return space.path(name)
  end

  for name, text in pairs(files or {}) do
    space.write(name, text)
  end
  return space
end
