-- Turns a step's `mode` into permission bits, so that a file can be compared with it before anything changes.

local raise = require("wardlib.util.raise")

local fs = require("wardlib.util.live")("ward.fs")

local PERMISSION_BITS = tonumber("777", 8)

---Lets `ward.fs` read the rarer forms, with its own errors and warnings, by trying them on an empty file.
---@param mode any
---@param present? integer
---@return integer
local function try_out(mode, present)
  local directory = fs.tempdir("ward-mode")
  local file = directory .. "/file"
  local ok, bits = pcall(function()
    assert(fs.write(file, "", { permissions = present and ("%o"):format(present) }).ok and fs.chmod(file, mode).ok)
    return fs.stat(file).mode
  end)
  fs.rm(directory, { recursive = true })
  local shown = type(mode) == "string" and ("%q"):format(mode) or tostring(mode)
  return ok and bits or raise('dotfiles: mode must be like "600" or "u+x", got ' .. shown)
end

---@param mode? string|integer
---@param present? integer the bits of the file that is there, from which a symbolic mode starts
---@return integer? bits nil without a mode
return function(mode, present)
  if mode == nil or (math.type(mode) == "integer" and mode >= 0 and mode <= PERMISSION_BITS) then
    return mode
  elseif type(mode) == "string" and mode:find("^0*[0-7][0-7]?[0-7]?[0-7]?$") then
    return tonumber(mode, 8)
  end
  return try_out(mode, present)
end
