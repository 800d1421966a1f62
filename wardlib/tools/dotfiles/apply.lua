-- Walks a definition's steps.

local attempt = require("wardlib.util.attempt")
local expect = require("wardlib.util.expect")
local live = require("wardlib.util.live")
local paths = require("wardlib.tools.dotfiles.paths")
local place = require("wardlib.tools.dotfiles.place")
local raise = require("wardlib.util.raise")

local fs, time = live("ward.fs"), live("ward.time")

local DEEPEST_NESTING = 100

---@alias dotfiles.Scope { run: dotfiles.Run, base: string, depth: integer }

---@param complaint string what precedes the callback's own error
---@param callback function
---@return any
local function call(complaint, callback, ...)
  local ok, answer = attempt(callback, ...)
  if not ok then
    raise(complaint .. tostring(answer))
  end
  return answer
end

---Checks the path again, since a step is a plain table that a script can build or edit.
---@param scope dotfiles.Scope
---@param rel string
---@return string
local function destination(scope, rel)
  return fs.join(scope.base, paths.check_relative(rel))
end

local run_steps

---@param scope dotfiles.Scope
---@param meta dotfiles.Meta
---@param base? string
local function run_definition(scope, meta, base)
  if #meta.steps == 0 then
    raise("dotfiles.define: steps must be a non-empty array")
  end
  run_steps(scope, meta.steps, base)
end

---@type table<string, fun(scope: dotfiles.Scope, step: dotfiles.Step)>
local KINDS = {}

function KINDS.content(scope, step)
  local abs = destination(scope, step.rel)
  place.file(scope.run, abs, function()
    if type(step.content) == "string" then
      return step.content
    end
    local produced = step.content(scope.base, abs)
    return expect.type(produced, "string", "dotfiles.content: content function must return string")
  end, (step.opts or {}).mode)
end

function KINDS.link(scope, step)
  place.link(scope.run, destination(scope, step.rel), step.source, step.opts or {})
end

function KINDS.custom(scope, step)
  local abs = step.rel and destination(scope, step.rel)
  local result = call("dotfiles.custom: failed: ", step.fn, scope.base, abs)
  if result == nil then
    scope.run.manifest:note({ kind = "exec", note = "custom", rel = step.rel })
  elseif type(result) == "string" then
    place.file(scope.run, abs or raise("dotfiles.custom: string result requires a path"), function()
      return result
    end, (step.opts or {}).mode)
  elseif type(result) == "table" and result._kind then
    run_steps(scope, { result }, abs)
  elseif type(result) == "table" and type(result.steps) == "table" then
    run_definition(scope, result, abs)
  elseif type(result) == "table" and (#result > 0 or next(result) == nil) then
    run_steps(scope, result, abs)
  else
    raise("dotfiles.custom: unsupported return type: " .. type(result))
  end
end

function KINDS.include(scope, step)
  if type(step.def) ~= "table" or type(step.def.steps) ~= "table" then
    raise("dotfiles: include expects a DotfilesDefinition or meta table with steps")
  end
  run_definition(scope, step.def, step.prefix and destination(scope, step.prefix))
end

function KINDS.group(scope, step)
  run_steps(scope, step.steps)
end

function KINDS.assert(scope, step)
  if not call("dotfiles.assert: predicate failed: ", step.predicate, scope.base) then
    raise(step.message)
  end
  scope.run.manifest:note({ kind = "assert", message = step.message })
end

---@param scope dotfiles.Scope
---@param step dotfiles.Step
---@return any wanted
local function is_wanted(scope, step)
  local opts = step.opts or {}
  local condition = opts.when
  if condition == nil then
    condition = opts.conditions
  end
  expect.optional(condition, "function", "dotfiles: when/conditions must be function")
  return not condition or call("dotfiles: when/conditions failed: ", condition, scope.base)
end

---@param outer dotfiles.Scope
---@param steps dotfiles.Steps
---@param base? string default: that of the outer scope
function run_steps(outer, steps, base)
  local scope = { run = outer.run, base = base or outer.base, depth = outer.depth + 1 }
  if scope.depth > DEEPEST_NESTING then
    raise("dotfiles: steps are nested more than " .. DEEPEST_NESTING .. " deep; does a definition include itself?")
  end
  for index = 1, #steps do
    local step = steps[index]
    if type(step) ~= "table" or (step._kind == nil and type(step.steps) ~= "table") then
      raise("dotfiles: invalid step at index " .. index)
    elseif step._kind == nil then
      run_definition(scope, step)
    elseif not KINDS[step._kind] then
      raise("dotfiles: unknown step kind: " .. tostring(step._kind))
    elseif is_wanted(scope, step) then
      KINDS[step._kind](scope, step)
    end
  end
end

---@param definition dotfiles.Definition
---@param base string
---@param force boolean
---@param manifest dotfiles.Manifest
---@return dotfiles.Document
---@return string[]? copies
return function(definition, base, force, manifest)
  local run = { force = force, manifest = manifest, copies = {} }
  manifest:begin_apply(definition, time.now():rfc3339())
  run_steps({ run = run, base = base, depth = 0 }, definition.steps)
  manifest:end_apply()
  if #run.copies > 0 then
    return manifest.document, run.copies
  end
  return manifest.document
end
