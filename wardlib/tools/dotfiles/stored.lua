-- Reads a manifest and its journal from disk, checking their shape and how far their author can be trusted.

local disk = require("wardlib.tools.dotfiles.disk")
local effective_uid = require("wardlib.util.effective_uid")
local live = require("wardlib.util.live")
local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")

local fs, json = live("ward.fs"), live("ward.convert.json")

---@class dotfiles.Entry
---@field kind "content"|"symlink"|"dir"|"exec"|"assert"
---@field path? string
---@field real_path? string where `path` led, if through a symlink
---@field prev? dotfiles.State
---@field source? string
---@field sha256? string of the content written; empty if that is unknown and the file was edited

---@alias dotfiles.Change { entries: dotfiles.Entry[], created_dirs: string[] }

---@class dotfiles.Document: dotfiles.Change
---@field version? integer
---@field name string
---@field description? string
---@field applied_at string
---@field base string

local WRITABLE_BY_OTHERS = tonumber("022", 8)
-- Allows for file systems that round modification times.
local CLOCK_SLACK_SECONDS = 2
local ENTRY_TYPES = { path = "string", real_path = "string", prev = "table", source = "string", sha256 = "string" }
local STATE_TYPES = {
  content = "string", content_hex = "string", target = "string", mode = "integer", uid = "integer", gid = "integer",
}

local stored = { VERSION = 1 }

---Drops the fields that hold JSON's null, and says whether the others have their types.
---@param record any
---@param types table<string, string> by field; "integer" is one
---@return boolean
local function has_types(record, types)
  if type(record) ~= "table" then
    return false
  end
  for field, wanted in pairs(types) do
    local value = record[field]
    if type(value) == "userdata" then
      record[field] = nil
    elseif value ~= nil and (math.type(value) or type(value)) ~= wanted then
      return false
    end
  end
  return true
end

---@param change any
---@return boolean
local function is_change(change)
  if not has_types(change, { version = "integer", created_dirs = "table" }) or type(change.entries) ~= "table" then
    return false
  end
  for _, entry in ipairs(change.entries) do
    if not has_types(entry, ENTRY_TYPES) or (entry.prev and not has_types(entry.prev, STATE_TYPES)) then
      return false
    end
  end
  change.created_dirs = change.created_dirs or {}
  for _, directory in ipairs(change.created_dirs) do
    if type(directory) ~= "string" then
      return false
    end
  end
  return true
end

---Takes from a change whatever reaches outside `base` or would make a file with more rights than its author has.
---@param change dotfiles.Change
---@param author { uid: integer, gid: integer }
---@param base string resolved
local function confine(change, author, base)
  for _, entry in ipairs(change.entries) do
    if entry.real_path and not paths.is_within(paths.locate(entry.real_path), base) then
      entry.real_path = nil
    end
    if entry.prev then
      entry.prev.uid, entry.prev.gid = author.uid, author.gid
      entry.prev.mode = entry.prev.mode and entry.prev.mode & ~disk.SET_ID_BITS
    end
  end
  local inside = {}
  for _, directory in ipairs(change.created_dirs) do
    inside[#inside + 1] = paths.is_within(paths.locate(directory), base) and directory or nil
  end
  change.created_dirs = inside
end

---Without a digest, the only sign of an edit is a file newer than the manifest, and the next save would wipe that out.
---@param change dotfiles.Change
---@param saved_at number
local function mark_edited(change, saved_at)
  for _, entry in ipairs(change.entries) do
    if entry.kind == "content" and entry.path and not entry.sha256 then
      local visible, stat = pcall(fs.stat, entry.real_path or entry.path)
      if not visible or (stat and stat.mtime > saved_at + CLOCK_SLACK_SECONDS) then
        entry.sha256 = ""
      end
    end
  end
end

---@param file string
---@param texts string[] the JSON documents in it
---@param base string resolved
---@return dotfiles.Change[]
local function decode_changes(file, texts, base)
  local stat = fs.stat(file)
  local trusted = (stat.uid == 0 or stat.uid == effective_uid()) and stat.mode & WRITABLE_BY_OTHERS == 0
  local changes = {}
  for index, text in ipairs(texts) do
    local decoded, change = pcall(json.decode, text)
    if not decoded or not is_change(change) then
      raise("dotfiles: invalid manifest: " .. file .. (decoded and "" or ": " .. tostring(change)))
    elseif (change.version or 0) > stored.VERSION then
      raise(("dotfiles: manifest version %d needs a newer Ward: %s"):format(change.version, file))
    elseif not trusted then
      confine(change, stat, base)
    end
    mark_edited(change, stat.mtime)
    changes[index] = change
  end
  return changes
end

---@param file string
---@param base string resolved
---@return dotfiles.Document?
function stored.read_manifest(file, base)
  return fs.is_exists(file) and decode_changes(file, { disk.read(file) }, base)[1] or nil
end

---@param file string
---@param base string resolved
---@return dotfiles.Change[]
function stored.read_journal(file, base)
  if not fs.is_exists(file) then
    return {}
  end
  local lines = {}
  -- A last line without its newline was cut short, so the change it announces was never made.
  for line, newline in disk.read(file):gmatch("([^\n]+)(\n?)") do
    lines[#lines + 1] = newline ~= "" and line or nil
  end
  return decode_changes(file, lines, base)
end

return stored
