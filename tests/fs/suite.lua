-- A suite whose cases each run inside an empty directory of their own.
local fs = require("ward.fs")
local support = require("tests.support")

---@param name string
---@return tinytest.Suite t, fun(title: string, body: fun(directory: string)) case
return function(name)
  local t = require("wardlib.test.tinytest").new({ name = name })

  function t.succeeds(_, result)
    t:deep_eq(result, { ok = true })
  end

  function t.fails(_, result, fragment)
    t:eq(result.ok, false)
    t:assert_contains(result.err, fragment)
  end

  -- Makes files that hold their own names, directories ("d/") and symlinks ("l -> target").
  function t.make(_, ...)
    for _, entry in ipairs({ ... }) do
      local link, target = entry:match("^(.*) %-> (.*)$")
      local is_directory = not link and entry:sub(-1) == "/"
      t:succeeds(fs.mkdir(is_directory and entry or fs.dirname(link or entry), { recursive = true }))
      if link then
        t:succeeds(fs.symlink(target, link))
      elseif not is_directory then
        t:succeeds(fs.write(entry, entry))
      end
    end
  end

  -- The sorted result of fs.list, as one line.
  function t.listed(_, root, opts)
    local found = fs.list(root or ".", opts or { recursive = true })
    table.sort(found)
    return table.concat(found, " ")
  end

  function t.mode(_, path)
    return ("%o"):format(fs.stat(path).mode)
  end

  return t, function(title, body)
    t:test(title, function()
      local directory = support.tempdir(t)
      fs.cd(directory, function() body(directory) end)
    end)
  end
end
