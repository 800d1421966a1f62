-- Applies an ordered list of steps under a base directory, keeping a manifest from which they can be undone.

local Manifest = require("wardlib.tools.dotfiles.manifest")
local apply = require("wardlib.tools.dotfiles.apply")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local mode_bits = require("wardlib.tools.dotfiles.mode")
local paths = require("wardlib.tools.dotfiles.paths")
local raise = require("wardlib.util.raise")
local revert = require("wardlib.tools.dotfiles.revert")

---@class dotfiles.StepOptions
---@field when? fun(base: string): any a falsy answer skips the step
---@field conditions? fun(base: string): any same as `when`

---@class dotfiles.FileOptions: dotfiles.StepOptions
---@field mode? string|integer as in `ward.fs`: a string of digits is octal

---@class dotfiles.LinkOptions: dotfiles.StepOptions
---@field recursive? boolean mirror the source's tree, with a link for each file
---@field replace_file? boolean default true
---@field replace_symlink? boolean default true
---@field replace_dir? boolean default false; only ever an empty one

---@alias dotfiles.Step { _kind: string, opts: dotfiles.StepOptions, [string]: any }
---@alias dotfiles.Steps (dotfiles.Step|dotfiles.Definition)[]
---@alias dotfiles.Meta { name?: string, description?: string, defaults?: table, steps: dotfiles.Steps }

---@class dotfiles.Definition
---@field name string
---@field description? string
---@field defaults? table
---@field steps dotfiles.Steps
local Definition = {}
Definition.__index = Definition

---@param opts any
---@return table
local function options(opts)
  return expect.optional(opts, "table", "dotfiles: opts must be table") or {}
end

---@param base string
---@param opts? { force?: boolean, manifest_path?: string }
---@return dotfiles.Document manifest
---@return string[]? copies where edits that `force` replaced were kept, if there were any
function Definition:apply(base, opts)
  base = paths.from_home(expect.text(base, "base"))
  opts = known_options("Definition:apply", options(opts), "force manifest_path")
  return apply(self, base, opts.force == true, Manifest.open(base, opts.manifest_path))
end

---@param base string
---@param opts? { manifest_path?: string }
---@return true
---@return string[]? copies where files edited since `apply` were kept, if there were any
function Definition.revert(_, base, opts)
  base = paths.from_home(expect.text(base, "base"))
  known_options("Definition:revert", opts, "manifest_path")
  return revert(Manifest.open(base, options(opts).manifest_path))
end

local dotfiles = {}

local META_KEYS = "name description defaults steps"
local STEP_OPTIONS = "when conditions"
local FILE_OPTIONS = STEP_OPTIONS .. " mode"
local OPTIONS_BY_KIND = {
  content = FILE_OPTIONS,
  custom = FILE_OPTIONS,
  link = STEP_OPTIONS .. " recursive replace_file replace_symlink replace_dir",
}

---@param name string
---@param meta dotfiles.Meta
---@return dotfiles.Definition
function dotfiles.define(name, meta)
  expect.text(name, "name")
  known_options("dotfiles.define", expect.type(meta, "table", "meta must be table"), META_KEYS)
  if #expect.type(meta.steps, "table", "steps must be table") == 0 then
    raise("dotfiles.define: steps must be a non-empty array")
  end
  return setmetatable({
    name = name,
    description = expect.optional(meta.description, "string", "description must be string"),
    defaults = meta.defaults,
    steps = meta.steps,
  }, Definition)
end

---@param kind string
---@param fields table
---@param opts? dotfiles.StepOptions
---@return dotfiles.Step
local function step(kind, fields, opts)
  known_options("dotfiles." .. kind, opts, OPTIONS_BY_KIND[kind] or STEP_OPTIONS)
  fields._kind, fields.opts = kind, options(opts)
  return fields
end

---A step that may write a file. A bad mode is refused here, before any step has run.
---@param kind string
---@param fields table
---@param opts? dotfiles.FileOptions
---@return dotfiles.Step
local function file_step(kind, fields, opts)
  mode_bits(options(opts).mode)
  return step(kind, fields, opts)
end

---@param rel? string
---@return string?
local function optional_path(rel)
  return rel ~= nil and paths.check_relative(rel) or nil
end

---A step that writes a file.
---@param rel string
---@param content string|fun(base: string, abs: string): string
---@param opts? dotfiles.FileOptions
---@return dotfiles.Step
function dotfiles.content(rel, content, opts)
  paths.check_relative(rel)
  if type(content) ~= "string" and type(content) ~= "function" then
    raise("dotfiles.content: content must be string or function")
  end
  return file_step("content", { rel = rel, content = content }, opts)
end

---A step that makes a symlink, or a tree of them.
---@param rel string
---@param source string
---@param opts? dotfiles.LinkOptions
---@return dotfiles.Step
function dotfiles.link(rel, source, opts)
  return step("link", { rel = paths.check_relative(rel), source = expect.text(source, "source") }, opts)
end

---A step that runs code, which may return a file's content or further steps.
---@param rel? string
---@param fn fun(base: string, abs?: string): any
---@param opts? dotfiles.FileOptions
---@return dotfiles.Step
function dotfiles.custom(rel, fn, opts)
  rel = optional_path(rel)
  expect.type(fn, "function", "dotfiles.custom: fn must be function")
  return file_step("custom", { rel = rel, fn = fn }, opts)
end

---A step that runs another definition, under a subdirectory if `prefix` is given.
---@param prefix? string
---@param def dotfiles.Definition|dotfiles.Meta
---@param opts? dotfiles.StepOptions
---@return dotfiles.Step
function dotfiles.include(prefix, def, opts)
  prefix = optional_path(prefix)
  expect.type(def, "table", "dotfiles.include: def must be DotfilesDefinition or define() meta")
  known_options("dotfiles.include", def, META_KEYS)
  return step("include", { prefix = prefix, def = def }, opts)
end

---Several steps under one label and one condition.
---@param name string
---@param steps dotfiles.Steps
---@param opts? dotfiles.StepOptions
---@return dotfiles.Step
function dotfiles.group(name, steps, opts)
  expect.text(name, "group name")
  expect.type(steps, "table", "dotfiles.group: steps must be table")
  return step("group", { name = name, steps = steps }, opts)
end

---A step that raises `message` unless the predicate holds.
---@param predicate fun(base: string): any
---@param message string
---@param opts? dotfiles.StepOptions
---@return dotfiles.Step
function dotfiles.assert(predicate, message, opts)
  expect.type(predicate, "function", "dotfiles.assert: predicate must be function")
  return step("assert", { predicate = predicate, message = expect.text(message, "message") }, opts)
end

return dotfiles
