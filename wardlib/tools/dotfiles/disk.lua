-- Reads and changes what is at a location, never through a symlink there. Every failure is raised.

local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")

local fs = require("wardlib.util.live")("ward.fs")

---What is at a location, in the form the manifest stores.
---@class dotfiles.State
---@field kind "absent"|"file"|"symlink"|"dir"
---@field content? string a file that is UTF-8 text
---@field content_hex? string any other file
---@field target? string
---@field mode? integer
---@field uid? integer
---@field gid? integer

local OWNER_ONLY = tonumber("600", 8)
local ALL_MODE_BITS = tonumber("7777", 8)

local disk = { SET_ID_BITS = tonumber("6000", 8) }

---`ward.fs` warns of some modes when they come as numbers.
---@param bits integer
---@return string
local function octal(bits)
  return ("%o"):format(bits & ALL_MODE_BITS)
end

---@param result { ok: boolean, err?: string }
---@param action string
---@param path string
function disk.must(result, action, path)
  if not result.ok then
    raise(("dotfiles: failed to %s %s: %s"):format(action, path, result.err))
  end
end

---@param location string
---@return "absent"|"file"|"symlink"|"dir"|"special file"
function disk.kind(location)
  return not fs.is_exists(location) and "absent"
    or fs.is_symlink(location) and "symlink"
    or fs.is_dir(location) and "dir"
    or fs.is_file(location) and "file"
    or "special file"
end

---@param location string
---@return string
function disk.read(location)
  local ok, bytes = pcall(fs.read, location, { mode = "binary" })
  disk.must({ ok = ok, err = bytes }, "read", location)
  return bytes
end

---@param location string
---@param bytes string
function disk.write(location, bytes)
  disk.must(fs.write(location, bytes, { binary = true }), "write", location)
end

---Replaces a file in one step, so that whoever has the old one open never sees the new bytes.
---@param location string
---@param bytes string
---@param bits integer
function disk.replace(location, bytes, bits)
  disk.must(fs.write(location, bytes, { atomic = true, permissions = octal(bits) }), "write", location)
end

---Replaces a file with one that only its owner can ever have read.
---@param location string
---@param bytes string
function disk.write_private(location, bytes)
  disk.replace(location, bytes, OWNER_ONLY)
end

---@param location string
---@param bits integer
function disk.chmod(location, bits)
  disk.must(fs.chmod(location, octal(bits)), "set the mode of", location)
end

---@param location string
---@param target string
function disk.symlink(location, target)
  disk.must(fs.symlink(target, location), "make the symlink", location)
end

---@param location string
function disk.mkdir(location)
  disk.must(fs.mkdir(location, { recursive = true, umask = true }), "make the directory", location)
end

---Removes a file, a symlink or an empty directory, if there is one.
---@param location string
function disk.remove(location)
  disk.must(fs.rm(location, { force = true }), "remove", location)
end

---@param location string
---@return boolean
function disk.is_empty_dir(location)
  return disk.kind(location) == "dir" and #fs.list(location) == 0
end

---@param path string absolute
---@return string[] parents those that do not exist yet, outermost first
function disk.missing_parents(path)
  local missing, parent = {}, paths.parent(path)
  while parent ~= "/" and not fs.is_exists(parent) do
    table.insert(missing, 1, parent)
    parent = paths.parent(parent)
  end
  return missing
end

---@param bytes string
---@return boolean
local function is_text(bytes)
  -- Lua 5.3 counts surrogates as UTF-8; JSON does not.
  return utf8.len(bytes) ~= nil and not bytes:find("\xED[\xA0-\xBF]")
end

---@param bytes string
---@param to_hex boolean
---@return string
local function convert_hex(bytes, to_hex)
  local replacements = {}
  for byte = 0, 255 do
    local char, hex = string.char(byte), ("%02x"):format(byte)
    replacements[to_hex and char or hex] = to_hex and hex or char
  end
  return (bytes:gsub(to_hex and "." or "..", replacements))
end

---@param location string
---@param kind string what is there
---@return dotfiles.State state with any file's bytes in `content`
function disk.snapshot(location, kind)
  local state = { kind = kind }
  if state.kind == "absent" then
    return state
  end
  local stat = fs.stat(location, { follow = false })
  state.uid, state.gid = stat.uid, stat.gid
  if state.kind == "symlink" then
    state.target = fs.readlink(location)
    return state
  end
  state.mode = stat.mode
  state.content = state.kind == "file" and disk.read(location) or nil
  return state
end

---Makes a snapshot fit for JSON.
---@param state dotfiles.State
---@return dotfiles.State
function disk.encode(state)
  if state.content and not is_text(state.content) then
    state.content, state.content_hex = nil, convert_hex(state.content, true)
  end
  return state
end

---@param state dotfiles.State of a file
---@return string
function disk.content_of(state)
  return state.content or convert_hex(state.content_hex, false)
end

---@param location string
---@param state dotfiles.State
function disk.restore_attributes(location, state)
  local stat = fs.stat(location, { follow = false })
  local other_owner = state.uid and state.gid and (state.uid ~= stat.uid or state.gid ~= stat.gid)
  local owner = other_owner and fs.chown(location, state.uid, state.gid, { follow = false }) or { ok = true }
  -- After the owner, whose change clears the set-id bits; under the wrong owner they must stay off.
  if state.mode and (other_owner or state.mode ~= stat.mode) then
    local mode = owner.ok and state.mode or state.mode & ~disk.SET_ID_BITS
    disk.must(fs.chmod(location, octal(mode)), "restore the mode of", location)
  end
  disk.must(owner, "restore the owner of", location)
end

return disk
