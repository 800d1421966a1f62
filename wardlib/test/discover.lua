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

---@param words string[] files, directories or globs
---@return string[] files sorted, each once
---@return string[] missing the words that are no glob and name nothing
return function(words)
  local files, seen, missing = {}, {}, {}
  local function add(path)
    path = path:gsub("^%./+", "")
    local identity = fs.realpath(path) or path
    if not seen[identity] then
      seen[identity] = true
      -- Any other name would be taken for a module.
      files[#files + 1] = (path:find("/") or path:find("%.lua$")) and path or "./" .. path
    end
  end
  for _, word in ipairs(words) do
    local exists = fs.is_exists(word)
    if not exists and not word:find("[*?[]") then
      table.insert(missing, word)
    end
    for _, path in ipairs(exists and { word } or fs.glob(word)) do
      if fs.is_dir(path) then
        search(path, add)
      else
        add(path)
      end
    end
  end
  table.sort(files)
  return files, missing
end
