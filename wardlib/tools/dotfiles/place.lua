-- Puts a file, a symlink or a tree of symlinks at a destination: check for conflicts, record, then change.

local disk = require("wardlib.tools.dotfiles.disk")
local edits = require("wardlib.tools.dotfiles.edits")
local live = require("wardlib.util.live")
local mode_bits = require("wardlib.tools.dotfiles.mode")
local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")

local crypto, fs = live("ward.crypto"), live("ward.fs")

---@alias dotfiles.Run { force: boolean, manifest: dotfiles.Manifest, copies: string[] }
---@alias dotfiles.Destination { abs: string, path: string, location: string, kind: string }

---@param problem string
---@param path string
local function refuse(problem, path)
  raise("dotfiles: " .. problem .. ": " .. path)
end

---@param abs string
---@return dotfiles.Destination
local function inspect(abs)
  local location = paths.locate(abs)
  return { abs = abs, path = paths.absolute(abs), location = location, kind = disk.kind(location) }
end

---The refusals that hold for whatever is put at a destination.
---@param run dotfiles.Run
---@param destination dotfiles.Destination
local function check_replaceable(run, destination)
  if destination.kind ~= "absent" and not run.force then
    refuse("destination exists (use force=true)", destination.abs)
  elseif destination.kind == "special file" then
    refuse("refusing to replace existing special file", destination.abs)
  elseif destination.kind ~= "dir" and run.manifest:depends_on(destination.location) then
    refuse("refusing to replace the manifest or its directory", destination.abs)
  end
end

---@param run dotfiles.Run
---@param destination dotfiles.Destination
local function make_parents(run, destination)
  if fs.is_dir(paths.parent(destination.location)) then
    return
  end
  local nearest = paths.parent(disk.missing_parents(destination.path)[1] or destination.path)
  if not fs.is_dir(nearest) then
    refuse("a parent of " .. destination.abs .. " is not a directory", nearest)
  end
  local missing = disk.missing_parents(destination.location)
  if #missing > 0 then
    run.manifest:record({ entries = {}, created_dirs = missing })
    disk.mkdir(missing[#missing])
  end
end

---@param run dotfiles.Run
---@param destination dotfiles.Destination
---@param entry dotfiles.Entry
local function record(run, destination, entry)
  entry.path = destination.path
  entry.real_path = destination.location ~= entry.path and destination.location or nil
  entry.prev = disk.encode(entry.prev)
  run.manifest:record({ entries = { entry }, created_dirs = {} })
end

---Keeps aside what the user has put at a destination since it was applied, which no entry could bring back.
---@param run dotfiles.Run
---@param destination dotfiles.Destination
---@param keep fun(location: string, widest?: integer): string
---@param widest? integer
local function keep_edit(run, destination, keep, widest)
  local location = destination.location
  local entry = destination.kind ~= "absent" and run.manifest:entry_at(location)
  if entry and edits.is_edited(location, disk.kind(location), entry) then
    table.insert(run.copies, keep(location, widest))
  end
end

---@param location string
---@param bytes string
---@param bits? integer
local function write_file(location, bytes, bits)
  local kind = disk.kind(location)
  -- A mode such as "400" must not lock out the next apply.
  if kind == "symlink" or (bits and kind == "file" and not fs.is_writable(location)) then
    disk.remove(location)
  end
  local write = bits and disk.replace or disk.write
  write(location, bytes, bits)
end

local place = {}

---@param run dotfiles.Run
---@param abs string
---@param produce fun(): string called once the parents exist, unless the destination is refused whatever it gives
---@param mode? string|integer
function place.file(run, abs, produce, mode)
  local destination = inspect(abs)
  local location, is_file = destination.location, destination.kind == "file"
  if destination.kind == "dir" then
    refuse("refusing to write file over directory", abs)
  elseif not is_file or not fs.is_readable(location) then
    check_replaceable(run, destination)
  end
  local prev = disk.snapshot(location, destination.kind)
  local bits = mode_bits(mode, prev.mode)
  make_parents(run, destination)
  local bytes = produce()
  -- Read again, since `produce` may have written there.
  local has_bytes = prev.content == bytes and disk.kind(location) == "file" and disk.read(location) == bytes
  if has_bytes and (bits or prev.mode) == prev.mode then
    return
  end
  check_replaceable(run, destination)
  if not has_bytes then
    keep_edit(run, destination, is_file and edits.copy_aside or edits.move_aside, bits)
  end
  record(run, destination, { kind = "content", prev = prev, sha256 = crypto.sha256(bytes) })
  if has_bytes then
    disk.chmod(location, bits)
  else
    write_file(location, bytes, bits)
  end
end

---Whether the way to a link's source passes the link's own location.
---@param destination dotfiles.Destination
---@param source string
---@return boolean
local function leads_through(destination, source)
  local target = fs.join(paths.parent(destination.location), source)
  -- A way that reaches its end cannot pass a place where nothing is, which spares most links the walk.
  if destination.kind == "absent" and paths.real(target) then
    return false
  end
  local _, route = paths.trace(target)
  return route[destination.location] == true
end

---@param destination dotfiles.Destination
---@param source string
---@param opts dotfiles.LinkOptions
local function check_link_policy(destination, source, opts)
  local allowed = {
    absent = true,
    file = opts.replace_file ~= false,
    symlink = opts.replace_symlink ~= false,
    dir = opts.replace_dir == true,
  }
  if not allowed[destination.kind] then
    refuse("refusing to replace existing " .. destination.kind, destination.abs)
  elseif destination.kind == "dir" and not disk.is_empty_dir(destination.location) then
    refuse("refusing to replace non-empty directory", destination.abs)
  end
  if leads_through(destination, source) then
    refuse("refusing to replace the link's own source", destination.abs)
  end
end

---Records the entry, then takes away what it replaces.
---@param run dotfiles.Run
---@param destination dotfiles.Destination
---@param entry dotfiles.Entry
local function make_room(run, destination, entry)
  make_parents(run, destination)
  entry.prev = disk.snapshot(destination.location, destination.kind)
  keep_edit(run, destination, edits.move_aside)
  record(run, destination, entry)
  if destination.kind ~= "absent" then
    disk.remove(destination.location)
  end
end

---@param run dotfiles.Run
---@param abs string
---@param source string
---@param opts dotfiles.LinkOptions
local function place_symlink(run, abs, source, opts)
  local destination = inspect(abs)
  if destination.kind == "symlink" and fs.readlink(destination.location) == source then
    return
  end
  check_replaceable(run, destination)
  check_link_policy(destination, source, opts)
  make_room(run, destination, { kind = "symlink", source = source })
  disk.symlink(destination.location, source)
end

---@param run dotfiles.Run
---@param abs string
---@param source string the directory it mirrors
---@param opts dotfiles.LinkOptions
local function place_directory(run, abs, source, opts)
  local destination = inspect(abs)
  if destination.kind == "dir" then
    return
  elseif destination.kind ~= "absent" then
    if not run.force then
      refuse("destination exists and is not a directory (use force=true)", abs)
    end
    check_replaceable(run, destination)
    check_link_policy(destination, source, opts)
  end
  make_room(run, destination, { kind = "dir" })
  disk.mkdir(destination.location)
end

---@param run dotfiles.Run
---@param abs string
---@param source string
---@param opts dotfiles.LinkOptions
local function place_tree(run, abs, source, opts)
  if not fs.is_dir(source) then
    refuse("recursive link source must be a directory", source)
  end
  local root = paths.absolute(source)
  local tree, is_directory = fs.list(root, { recursive = true }), {}
  table.insert(tree, root)
  table.sort(tree)
  for _, path in ipairs(tree) do
    local kind = path == root and "dir" or disk.kind(path)
    is_directory[path] = kind == "dir"
    -- `fs.list` passes over what it cannot read, which would leave a hole in the mirror.
    if kind == "absent" or (kind == "dir" and not fs.is_readable(path)) then
      refuse("cannot read the link source", path)
    end
  end
  for _, path in ipairs(tree) do
    local mirrored = path == root and abs or fs.join(abs, path:match("[^/].*", #root + 1))
    local put = is_directory[path] and place_directory or place_symlink
    put(run, mirrored, path, opts)
  end
end

---@param run dotfiles.Run
---@param abs string
---@param source string
---@param opts dotfiles.LinkOptions
function place.link(run, abs, source, opts)
  source = paths.expand_home((source:gsub("\\", "/")))
  local put = opts.recursive and place_tree or place_symlink
  put(run, abs, source, opts)
end

return place
