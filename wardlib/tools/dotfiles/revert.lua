-- Undoes the entries of a manifest, last first.

local attempt = require("wardlib.util.attempt")
local disk = require("wardlib.tools.dotfiles.disk")
local live = require("wardlib.util.live")
local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")

local crypto, fs = live("ward.crypto"), live("ward.fs")

local COPY_SUFFIX = ".ward-edited"
-- Allows for file systems that round modification times.
local CLOCK_SLACK_SECONDS = 2

---@alias dotfiles.Reversal { manifest: dotfiles.Manifest, copies: string[] }

---@param manifest dotfiles.Manifest
---@param entry dotfiles.Entry
---@return string location
local function locate(manifest, entry)
  local location = paths.locate(entry.real_path or entry.path)
  -- A symlinked parent may have led `apply` out of the base; only that very place is let through.
  local led_out = location == entry.real_path and paths.is_within(entry.path, manifest.document.base)
  if not led_out and not paths.is_within(location, manifest.base) then
    error("refusing path outside base " .. manifest.base, 0)
  end
  return location
end

---Removes the empty ones among the directories that `apply` made, innermost first.
---@param manifest dotfiles.Manifest
---@param under string
local function prune(manifest, under)
  local candidates = {}
  for _, directory in ipairs(manifest.document.created_dirs) do
    candidates[#candidates + 1] = paths.is_within(directory, under) and directory or nil
  end
  table.sort(candidates)
  for index = #candidates, 1, -1 do
    local directory = candidates[index]
    if disk.is_empty_dir(directory) and paths.locate(directory) == directory then
      disk.remove(directory)
    end
  end
end

---@param location string
---@param kind string what is there
---@param prev dotfiles.State
---@return boolean
local function holds_previous(location, kind, prev)
  if kind ~= prev.kind then
    return false
  elseif kind == "file" then
    local size = prev.content and #prev.content or #prev.content_hex // 2
    return fs.stat(location).size == size and disk.read(location) == disk.content_of(prev)
  end
  return kind ~= "symlink" or fs.readlink(location) == prev.target
end

---@param manifest dotfiles.Manifest
---@param location string
---@param kind string what is there
---@param entry dotfiles.Entry
---@return boolean
local function holds_applied(manifest, location, kind, entry)
  if entry.kind == "symlink" then
    return kind == "symlink" and fs.readlink(location) == entry.source
  elseif entry.kind ~= "content" or kind ~= "file" then
    return false
  elseif entry.sha256 then
    return crypto.sha256(disk.read(location)) == entry.sha256
  end
  -- Without a digest, the only sign of an edit is a file newer than the manifest.
  return fs.stat(location).mtime <= fs.stat(manifest.file).mtime + CLOCK_SLACK_SECONDS
end

---@param location string
---@return string copy
local function set_aside(location)
  local copy, number = location .. COPY_SUFFIX, 1
  while fs.is_exists(copy) do
    number = number + 1
    copy = location .. COPY_SUFFIX .. "." .. number
  end
  disk.must(fs.rename(location, copy), "keep a copy of", location)
  return copy
end

---Makes room for the previous state.
---@param reversal dotfiles.Reversal
---@param location string
---@param kind string what is there
---@param entry dotfiles.Entry
local function clear(reversal, location, kind, entry)
  if kind == "dir" then
    prune(reversal.manifest, location)
    if fs.is_exists(location) and (entry.kind ~= "dir" or not disk.is_empty_dir(location)) then
      error("a directory is in the way", 0)
    end
    disk.remove(location)
  elseif not holds_applied(reversal.manifest, location, kind, entry) then
    table.insert(reversal.copies, set_aside(location))
  elseif kind ~= "file" or entry.prev.kind ~= "file" or not fs.is_writable(location) then
    -- Otherwise the file is rewritten in place, as `apply` did it, which keeps its hard links.
    disk.remove(location)
  end
end

---@type table<string, fun(location: string, prev: dotfiles.State)>
local RECREATE = {
  absent = function() end,
  dir = disk.mkdir,
  symlink = function(location, prev)
    disk.symlink(location, prev.target)
  end,
  file = function(location, prev)
    -- Private until its own mode is back: it may hold secrets.
    local write = prev.mode and disk.kind(location) == "absent" and disk.write_private or disk.write
    write(location, disk.content_of(prev))
  end,
}

---@param reversal dotfiles.Reversal
---@param entry dotfiles.Entry
local function undo(reversal, entry)
  local location, prev = locate(reversal.manifest, entry), entry.prev
  if prev.kind == "symlink" and not prev.target then
    prev = { kind = "absent" }
  elseif not RECREATE[prev.kind] or (prev.kind == "file" and not prev.content and not prev.content_hex) then
    error("its previous state is not recorded", 0)
  end

  local kind = disk.kind(location)
  if prev.kind == "absent" and kind == "dir" then
    -- It goes with the other directories, if it is empty by then.
    table.insert(reversal.manifest.document.created_dirs, location)
    return
  elseif not holds_previous(location, kind, prev) then
    if kind == "absent" then
      disk.mkdir(paths.parent(location))
    else
      clear(reversal, location, kind, entry)
    end
    RECREATE[prev.kind](location, prev)
  end
  if prev.kind ~= "absent" then
    disk.restore_attributes(location, prev)
  end
end

---@param manifest dotfiles.Manifest
---@param problems table<dotfiles.Entry, string>
local function keep_and_report(manifest, problems)
  local kept, lines = {}, {}
  for _, entry in ipairs(manifest.document.entries) do
    if problems[entry] then
      table.insert(kept, entry)
      table.insert(lines, "\n  " .. entry.path .. ": " .. problems[entry]:gsub("^.-dotfiles: ", ""))
    end
  end
  manifest:keep_only(kept)
  raise("dotfiles: could not undo these entries, which stay in " .. manifest.path .. ":" .. table.concat(lines))
end

---@param manifest dotfiles.Manifest
---@return true
---@return string[]? copies
return function(manifest)
  if not manifest.found then
    raise("dotfiles: manifest not found: " .. manifest.path)
  end
  local reversal, entries, problems = { manifest = manifest, copies = {} }, manifest.document.entries, {}
  for index = #entries, 1, -1 do
    local undone, problem = attempt(undo, reversal, entries[index])
    problems[entries[index]] = not undone and tostring(problem) or nil
  end
  prune(manifest, "/")
  if next(problems) then
    keep_and_report(manifest, problems)
  end
  manifest:delete()
  -- Now the directories that held the manifest.
  prune(manifest, "/")
  if #reversal.copies > 0 then
    return true, reversal.copies
  end
  return true
end
