-- Undoes the entries of a manifest, last first.

local attempt = require("wardlib.util.attempt")
local disk = require("wardlib.tools.dotfiles.disk")
local edits = require("wardlib.tools.dotfiles.edits")
local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")

local fs = require("wardlib.util.live")("ward.fs")

local READABLE_BY_OTHERS = tonumber("044", 8)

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
  elseif not edits.holds_applied(location, kind, entry) then
    table.insert(reversal.copies, edits.move_aside(location))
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
    local present = fs.stat(location)
    local is_too_open = prev.mode and (not present or present.mode & ~prev.mode & READABLE_BY_OTHERS ~= 0)
    local write = is_too_open and disk.write_private or disk.write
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
  elseif not edits.holds_previous(location, kind, prev) then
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
