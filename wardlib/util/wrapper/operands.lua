-- File names that a program would take for something else. With `./` in front they name the same file.

local T = require("wardlib.util.wrapper.types")

local operands = {}

---A `-` alone is not an option: to most programs it is a standard stream.
---@param word string
---@return boolean
function operands.is_option(word)
  return word:find("^%-.") ~= nil
end

---Whether a colon comes before any slash, which makes a host for tar, scp and rsync.
---@param word string
---@return boolean
function operands.has_host(word)
  return word:find("^[^/:]+:") ~= nil
end

---False too where a sandbox or a test's fake cannot tell.
---@param path string
---@return boolean
function operands.exists(path)
  local fs = require("ward.fs")
  local ok, found = pcall(function() return fs.is_exists(path) or fs.is_symlink(path) end)
  return ok and found == true
end

---The type of a parameter that can only be a file.
---@param is_misread fun(word: string): boolean
---@return wardlib.wrapper.Type
function operands.file(is_misread)
  return T.single("file", "string", function(value, name)
    return is_misread(T.str.check(value, name)) and "./" .. value or value
  end)
end

operands.FILE = operands.file(operands.is_option)

---Scripts put options among the files of a list. An item is a file if it is alone there, or if it exists.
---@param words? string[] changed in place
---@param is_misread fun(word: string): boolean
---@param dir? string where the program looks for them
function operands.mark_files(words, is_misread, dir)
  for index, word in ipairs(words or {}) do
    if is_misread(word) and (#words == 1 or operands.exists((dir or ".") .. "/" .. word)) then
      words[index] = "./" .. word
    end
  end
end

---For a parameter that may be `host:path`: it is local if its first part is a file here. `host:/path` never is.
---@param word string
---@return string
function operands.local_if_present(word)
  local first = word:match("^[^/]*")
  return operands.has_host(word) and first:sub(-1) ~= ":" and operands.exists(first) and "./" .. word or word
end

---The part that writes `--` if one of the named parameters or options would be taken for an option.
---@param ... string
---@return wardlib.wrapper.Computed
function operands.end_of_options(...)
  local names = { ... }
  return {
    shown = "[--]",
    words = function(args, opts)
      for _, name in ipairs(names) do
        if operands.is_option(tostring(args[name] or opts[name])) then
          return { "--" }
        end
      end
      return {}
    end,
  }
end

return operands
