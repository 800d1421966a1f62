-- Warns of the options that a function does not know, as the built-in modules do.

---@param caller string how the warning starts
---@param opts table
---@param names string
local function warn(caller, opts, names)
  -- `ward` keeps the real module when a test has put a fake in `package.loaded`.
  local check = require("ward.log")._check_options or require("ward").log._check_options
  -- An error finds the script's line even when wardlib is loaded from files, which Ward takes for the script's own.
  local _, positioned = pcall(require("wardlib.util.raise"), caller)
  check(positioned, opts, names)
end

---Gives `opts` back, whatever it is.
---@generic T
---@param caller string
---@param opts T
---@param names string the known ones, with a space between them
---@return T
return function(caller, opts, names)
  if type(opts) == "table" then
    local padded = " " .. names .. " "
    for key in next, opts do
      if type(key) ~= "string" or not padded:find(" " .. key .. " ", 1, true) then
        warn(caller, opts, names)
        break
      end
    end
  end
  return opts
end
