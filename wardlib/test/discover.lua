-- Finds the test files that the words of a command line name.

local fs = require("ward.fs")

local UNSEARCHED = { [".git"] = true, node_modules = true }

---@param directory string
---@param add fun(path: string)
local function search(directory, add)
  for _, path in ipairs(fs.list(directory, { files = true })) do
    if path:find("%.test%.lua$") then
      add(path)
    end
  end
  for _, path in ipairs(fs.list(directory, { dirs = true })) do
    if not UNSEARCHED[fs.basename(path)] then
      search(path, add)
    end
  end
end

---@param word string
---@return string[] paths
local function expand(word)
  if word:find("^[^*?[]*%.lua$") or fs.is_exists(word) then
    return { word }
  end
  return fs.glob(word)
end

---@param words string[] files, directories or globs
---@return string[] files sorted, each once
return function(words)
  local files, seen = {}, {}
  local function add(path)
    path = path:gsub("^%./+", "")
    if not seen[path] then
      seen[path] = true
      -- Any other name would be taken for a module.
      files[#files + 1] = (path:find("/") or path:find("%.lua$")) and path or "./" .. path
    end
  end
  for _, word in ipairs(words) do
    for _, path in ipairs(expand(word)) do
      if not path:find("%.lua$") and fs.is_dir(path) then
        search(path, add)
      else
        add(path)
      end
    end
  end
  table.sort(files)
  return files
end
