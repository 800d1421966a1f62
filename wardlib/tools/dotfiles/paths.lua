-- Works out where a path really leads. A "location" is an absolute path with no symlink before its last name.

local expect = require("wardlib.util.expect")
local live = require("wardlib.util.live")
local raise = require("wardlib.util.raise")

local env, fs = live("ward.env"), live("ward.fs")

local MOST_LINKS = 40

local paths = {}

---@param rel any
---@return string rel
function paths.check_relative(rel)
  expect.text(rel, "path")
  if rel:find("^[/\\]") or rel:find("^%a:[/\\]") then
    raise("dotfiles: path must be relative: " .. rel)
  elseif ("/" .. rel .. "/"):find("[/\\]%.%.[/\\]") then
    raise("dotfiles: refusing path traversal: " .. rel)
  end
  return rel
end

---Puts HOME for a leading `~`, where that is a whole name and HOME is set.
---@param path string
---@return string
function paths.expand_home(path)
  local home = (path == "~" or path:sub(1, 2) == "~/") and env.get("HOME") or ""
  return home ~= "" and home .. path:sub(2) or path
end

---Like `expand_home`, for a path to write under: a `~` that stays would become a directory of that name.
---@param path string
---@return string
function paths.from_home(path)
  local expanded = paths.expand_home(path)
  local name = expanded:match("^~[^/]*")
  if name == "~" then
    raise("dotfiles: HOME is not set, so ~ has no meaning: " .. path)
  elseif name and not fs.is_exists(name) then
    raise(("dotfiles: only ~ and ~/ mean HOME; write the full path, or ./%s for that very name"):format(path))
  end
  return expanded
end

---Starts at the working directory and drops `.` and spare slashes. `..` stays: after a symlink it cannot be folded.
---@param path string
---@return string
function paths.absolute(path)
  local names = {}
  for name in (path:sub(1, 1) == "/" and path or fs.join(fs.path.cwd(), path)):gmatch("[^/]+") do
    names[#names + 1] = name ~= "." and name or nil
  end
  return "/" .. table.concat(names, "/")
end

---@param path string absolute
---@return string
function paths.parent(path)
  return path:match("^(.+)/") or "/"
end

---@param path string
---@param directory string
---@return boolean within true for the directory itself too
function paths.is_within(path, directory)
  return path == directory or directory == "/" or path:sub(1, #directory + 1) == directory .. "/"
end

---A sandbox may hide the base's ancestors and links' sources, which need no reading; any real use still raises.
---@param location string
---@return boolean
local function is_visible_symlink(location)
  local visible, is_symlink = pcall(fs.is_symlink, location)
  return visible and is_symlink
end

---Follows a path name by name, as the system would, and goes on where it does not exist.
---@param path string
---@return string resolved
---@return table<string, true> route every location passed on the way
function paths.trace(path)
  local links, route = 0, {}
  local function walk(here, names)
    here = names:sub(1, 1) == "/" and "/" or here
    for name in names:gmatch("[^/]+") do
      if name == ".." then
        here = paths.parent(here)
      elseif name ~= "." then
        local location = (here == "/" and "" or here) .. "/" .. name
        route[location] = true
        -- A loop is left unresolved, for the system to report when the path is used.
        if links < MOST_LINKS and is_visible_symlink(location) then
          links = links + 1
          location = walk(here, fs.readlink(location))
        end
        here = location
      end
    end
    return here
  end
  return walk("/", paths.absolute(path)), route
end

---@param path string
---@return string? resolved nil if the path does not exist, or a sandbox hides it
function paths.real(path)
  local ok, real = pcall(fs.realpath, path)
  return ok and real or nil
end

---Like `fs.realpath`, but the path need not exist.
---@param path string
---@return string
function paths.resolve(path)
  return paths.real(path) or (paths.trace(path))
end

---The location of the entry that a path names; if that is a symlink, of the link itself.
---@param path string
---@return string
function paths.locate(path)
  local name = ("/" .. (path:match("^.*[^/]") or "")):match("^.*/(.*)")
  if name == "." or name == ".." or name == "" then
    return paths.resolve(path)
  end
  return fs.join(paths.resolve(paths.parent(paths.absolute(path))), name)
end

return paths
