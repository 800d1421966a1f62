-- A temporary home for the dotfiles tests, and a way to compare it with how it was.

local dotfiles = require("wardlib.tools.dotfiles")
local fs = require("ward.fs")
local process = require("ward.process")
local support = require("tests.support")

local home = {}

-- `tree` maps a relative path to a file's content, to "-> target" or to "/" for a directory.
function home.make(t, tree)
  local root = support.tempdir(t)
  for rel, what in pairs(tree or {}) do
    local path = fs.join(root, rel)
    fs.mkdir(what == "/" and path or fs.dirname(path), { recursive = true })
    if what:find("^%-> ") then
      t:ok(fs.symlink(what:sub(4), path).ok)
    elseif what ~= "/" then
      t:ok(fs.write(path, what).ok)
    end
  end
  return root
end

local function walk(root, describe)
  local tree = {}
  for _, path in ipairs(fs.list(root, { recursive = true })) do
    local what = fs.is_symlink(path) and "-> " .. fs.readlink(path)
      or fs.is_file(path) and fs.read(path, { mode = "binary" })
      or "/"
    tree[path:sub(#root + 2)] = describe(path, what)
  end
  return tree
end

-- The tree in the form that `make` takes, less the manifest.
function home.tree(root)
  return walk(root, function(path, what)
    return not path:find("/.ward", #root, true) and what or nil
  end)
end

-- Everything, with modes and owners.
function home.exactly(root)
  return walk(root, function(path, what)
    local stat = fs.stat(path, { follow = false })
    return { what, stat.mode, stat.uid, stat.gid }
  end)
end

function home.mode_of(path)
  return ("%o"):format(fs.stat(path).mode)
end

-- Asserts that `action` writes nothing under `root`. All is dated back first, so that any write shows.
function home.stays_untouched(t, root, action)
  process.cmd("find", root, "-exec", "touch", "-h", "-t", "202501010000", "{}", "+"):run():assert_ok()
  local function look()
    return { process.cmd("find", root, "-printf", "%p %i %m %T@ %C@\n"):text(), home.exactly(root) }
  end
  local before = look()
  action()
  t:deep_eq(look(), before)
end

function home.define(...)
  return dotfiles.define("test", { steps = { ... } })
end

function home.manifest_path(root)
  return root .. "/.ward/dotfiles-manifest.json"
end

return home
