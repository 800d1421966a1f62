-- The record of what has been changed under a base. A change is on disk here before it is made.

local disk = require("wardlib.tools.dotfiles.disk")
local live = require("wardlib.util.live")
local paths = require("wardlib.tools.dotfiles.paths")
local stored = require("wardlib.tools.dotfiles.stored")

local convert, fs, json = live("ward.convert"), live("ward.fs"), live("ward.convert.json")

local DEFAULT_PATH = ".ward/dotfiles-manifest.json"
-- Rewriting a large manifest for every step would take quadratic time, so past this size changes go to a journal.
local LARGEST_REWRITE = 8 * 1024

---@class dotfiles.Manifest
---@field path string as the caller named it
---@field file string its location
---@field journal string
---@field base string resolved
---@field found boolean whether there was one on disk
---@field document dotfiles.Document
---@field package is_default boolean
---@field package route table<string, true> the locations passed on the way to it
---@field package position table<string, integer> of each location's entry
---@field package listed table<string, true> the set of `created_dirs`
---@field package file_size? integer after the last read or write; another size means another writer
---@field package journal_size? integer likewise
---@field package journaling? boolean
---@field package changed? boolean whether this run has recorded anything
---@field package started_at? string of this run
local Manifest = {}
Manifest.__index = Manifest

---@param file string
---@return integer
local function size_of(file)
  local stat = fs.is_exists(file) and fs.stat(file)
  return stat and stat.size or 0
end

---Takes in the entries that can be undone. A location keeps its first place and its oldest `prev`.
---@param self dotfiles.Manifest
---@param change dotfiles.Change
local function merge(self, change)
  local entries = self.document.entries
  for _, entry in ipairs(change.entries) do
    if entry.path and entry.prev then
      local key = entry.real_path or entry.path
      local index = self.position[key] or #entries + 1
      entry.prev = entries[index] and entries[index].prev or entry.prev
      entries[index], self.position[key] = entry, index
    end
  end
  for _, directory in ipairs(change.created_dirs) do
    if not self.listed[directory] then
      self.listed[directory] = true
      table.insert(self.document.created_dirs, directory)
    end
  end
end

---Takes in what others wrote: an earlier run, or a step that applies another definition to the same base.
---@param self dotfiles.Manifest
local function refresh(self)
  local file_size, journal_size = size_of(self.file), size_of(self.journal)
  if file_size == self.file_size and journal_size == self.journal_size then
    return
  end
  local saved = stored.read_manifest(self.file, self.base)
  if saved then
    self.found = true
    local document = self.document
    document.applied_at = saved.applied_at
    if not document.name then
      document.name, document.description = saved.name, saved.description
    end
    -- A manifest without a version does not list the directory made for it.
    if not saved.version and self.is_default then
      table.insert(saved.created_dirs, paths.parent(self.file))
    end
    merge(self, saved)
    for _, change in ipairs(stored.read_journal(self.journal, self.base)) do
      merge(self, change)
    end
  end
  self.file_size, self.journal_size, self.journaling = file_size, journal_size, false
end

---Reads the manifest of a base, if it has one. Writes nothing.
---@param base string
---@param custom_path? any
---@return dotfiles.Manifest
function Manifest.open(base, custom_path)
  local path = custom_path ~= nil and paths.from_home(tostring(custom_path)) or fs.join(base, DEFAULT_PATH)
  local file, route = paths.locate(path), select(2, paths.trace(path))
  local self = setmetatable({
    path = path, file = file, journal = file .. ".journal", base = paths.resolve(base), found = false,
    is_default = custom_path == nil, route = route, position = {}, listed = {},
    document = { version = stored.VERSION, base = paths.absolute(base), entries = {}, created_dirs = {} },
  }, Manifest)
  refresh(self)
  return self
end

---@param definition { name: string, description?: string }
---@param now string
function Manifest:begin_apply(definition, now)
  self.document.name, self.document.description, self.started_at = definition.name, definition.description, now
end

---Saves, unless nothing changed. A first apply always leaves a manifest, since `revert` raises without one.
function Manifest:end_apply()
  refresh(self)
  if self.changed or self.file_size == 0 or self.journal_size > 0 then
    self:save()
  end
end

---Writes the whole manifest, which makes the journal needless.
function Manifest:save()
  refresh(self)
  local document = self.document
  document.applied_at = self.started_at or document.applied_at
  merge(self, { entries = {}, created_dirs = disk.missing_parents(self.file) })
  convert.array(document.entries)
  convert.array(document.created_dirs)
  local text = json.encode(document, { pretty = true, indent = 2 }) .. "\n"
  disk.mkdir(paths.parent(self.file))
  disk.write_private(self.file, text)
  disk.remove(self.journal)
  self.file_size, self.journal_size, self.journaling = #text, 0, #text > LARGEST_REWRITE
end

---Stores a change that is about to be made.
---@param change dotfiles.Change
function Manifest:record(change)
  refresh(self)
  merge(self, change)
  self.changed = true
  if not self.journaling then
    return self:save()
  end
  convert.array(change.entries)
  convert.array(change.created_dirs)
  local line = json.encode(change) .. "\n"
  if self.journal_size > 0 then
    disk.must(fs.write(self.journal, line, { mode = "append" }), "write", self.journal)
  else
    disk.write_private(self.journal, line)
  end
  self.journal_size = self.journal_size + #line
end

---Adds an entry that changes nothing on disk, and so can wait for the next save.
---@param entry dotfiles.Entry
function Manifest:note(entry)
  table.insert(self.document.entries, entry)
end

---@param location string
---@return dotfiles.Entry?
function Manifest:entry_at(location)
  refresh(self)
  return self.document.entries[self.position[location]]
end

---Whether replacing this location would lose the manifest, or the way to it.
---@param location string
---@return boolean
function Manifest:depends_on(location)
  return self.route[location] or location == self.journal
end

---@param entries dotfiles.Entry[] those still to be undone
function Manifest:keep_only(entries)
  self.document.entries, self.position = {}, {}
  merge(self, { entries = entries, created_dirs = {} })
  self:save()
end

function Manifest:delete()
  disk.remove(self.journal)
  disk.remove(self.file)
end

return Manifest
