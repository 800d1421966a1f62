-- The user this process acts as, found without running a program.

local fs = require("wardlib.util.live")("ward.fs")

---@return integer?
local function from_procfs()
  return tonumber(fs.read("/proc/self/status", { mode = "binary" }):match("\nUid:%s+%d+%s+(%d+)"))
end

---@return integer
local function from_new_directory()
  local directory = fs.tempdir("ward-uid")
  local uid = fs.stat(directory).uid
  fs.rm(directory, { force = true })
  return uid
end

---@return integer? uid nil when the system does not tell
return function()
  for _, find in ipairs({ from_procfs, from_new_directory }) do
    local ok, uid = pcall(find)
    if ok and uid then
      return uid
    end
  end
  return nil
end
