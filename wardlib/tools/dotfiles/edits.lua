-- Tells a user's edit from what `apply` found or made, and keeps it aside.

local disk = require("wardlib.tools.dotfiles.disk")
local live = require("wardlib.util.live")

local crypto, fs = live("ward.crypto"), live("ward.fs")

local COPY_SUFFIX = ".ward-edited"

local edits = {}

---@param location string
---@param kind string what is there
---@param prev dotfiles.State
---@return boolean
function edits.holds_previous(location, kind, prev)
  if kind ~= prev.kind then
    return false
  elseif kind == "file" then
    local size = prev.content and #prev.content or prev.content_hex and #prev.content_hex // 2
    return fs.stat(location).size == size and disk.read(location) == disk.content_of(prev)
  end
  return kind ~= "symlink" or fs.readlink(location) == prev.target
end

---@param location string
---@param kind string what is there
---@param entry dotfiles.Entry
---@return boolean
function edits.holds_applied(location, kind, entry)
  if entry.kind == "symlink" then
    return kind == "symlink" and fs.readlink(location) == entry.source
  elseif entry.kind ~= "content" or kind ~= "file" then
    return false
  end
  -- An entry without a digest was judged by its file's time, when the manifest was read.
  return not entry.sha256 or crypto.sha256(disk.read(location)) == entry.sha256
end

---Whether a location holds something that its entry has no account of.
---@param location string
---@param kind string what is there
---@param entry dotfiles.Entry
---@return boolean
function edits.is_edited(location, kind, entry)
  return (kind == "file" or kind == "symlink")
    and not edits.holds_applied(location, kind, entry)
    and not edits.holds_previous(location, kind, entry.prev)
end

---@param location string
---@return string
local function free_name(location)
  local copy, number = location .. COPY_SUFFIX, 1
  while fs.is_exists(copy) do
    number = number + 1
    copy = location .. COPY_SUFFIX .. "." .. number
  end
  return copy
end

---@param location string
---@return string copy
function edits.move_aside(location)
  local copy = free_name(location)
  disk.must(fs.rename(location, copy), "keep a copy of", location)
  return copy
end

---For a file that is about to be overwritten, and so keeps its mode, owner and hard links.
---@param location string
---@param widest? integer the copy has no permission beyond these
---@return string copy
function edits.copy_aside(location, widest)
  local copy, stat = free_name(location), fs.stat(location)
  disk.write_private(copy, disk.read(location))
  -- The mode was meant for that owner and group, so a copy that cannot have them stays private.
  if fs.chown(copy, stat.uid, stat.gid, { if_changed = true }).ok then
    disk.chmod(copy, stat.mode & (widest or stat.mode))
  end
  return copy
end

return edits
