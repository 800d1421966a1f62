-- The LuaLS definitions of a wrapper, built from its declaration.

local declaration = require("wardlib.util.wrapper.declaration")
local describe = require("wardlib.util.wrapper.describe")
local T = require("wardlib.util.wrapper.types")

---@alias wardlib.wrapper.Emit fun(format: string, ...: any)

---`by_label` and `GLOBAL` become `ByLabel` and `Global`.
---@param name string
---@return string
local function class_word(name)
  return (name:lower():gsub("_?(%l)(%w*)", function(first, rest) return first:upper() .. rest end))
end

---@param emit wardlib.wrapper.Emit
---@param heading string the class's name, and any parents
---@param group wardlib.wrapper.Group
local function emit_option_class(emit, heading, group)
  emit("\n---@class %s", heading)
  for _, row in ipairs((declaration.flatten(group))) do
    local words, remarks = describe.words(row), describe.remarks(row)
    local meaning = words .. (words ~= "" and remarks ~= "" and "; " or "") .. remarks
    local lua = declaration.type_of(row).lua
    -- The `#` keeps a description that starts with a backtick from being read as part of the type.
    emit("---@field %s? %s%s", row[1], lua, meaning ~= "" and " # " .. meaning or "")
    if row.alias then
      emit("---@field %s? %s # another name for `%s`", row.alias, lua, row[1])
    end
  end
end

---@param emit wardlib.wrapper.Emit
---@param module string
---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
local function emit_function(emit, module, wrapper, fn)
  local name = declaration.name(fn)
  local options_class = module .. "." .. class_word(name) .. "Options"
  local shared, own = describe.options(fn)
  if #shared + #own > 0 then
    local parents = {}
    for index, group in ipairs(shared) do
      parents[index] = module .. "." .. class_word(group.title) .. "Group"
    end
    emit_option_class(emit, options_class .. (#parents > 0 and ": " .. table.concat(parents, ", ") or ""), own)
  end

  emit("\n---%s", describe.purpose(fn))
  if fn.argv then
    emit("---\n---`%s`", describe.synopsis(wrapper, fn))
  end
  local names = {}
  for index, parameter in ipairs(declaration.parameters(wrapper, fn)) do
    names[index] = parameter.name
    local lua = parameter.type and parameter.type.lua or options_class
    local default = parameter.default and (" # default `%s`"):format(parameter.default) or ""
    emit("---@param %s%s %s%s", parameter.name, parameter.optional and "?" or "", lua, default)
  end
  emit("---@return %s\n---@nodiscard", fn.returns or "ward.process.Cmd")
  emit("function %s.%s(%s) end", wrapper.name, name, table.concat(names, ", "))
end

---@param name string the wrapper's, as in `wardlib.app.<name>`
---@return string text a whole `---@meta` file
return function(name)
  local wrapper, module, lines = declaration.of(name), "wardlib.app." .. name, {}
  local function emit(format, ...)
    lines[#lines + 1] = format:format(...)
  end

  emit("---@meta %s", module)
  for _, class in ipairs(wrapper.classes or {}) do
    emit("\n---@class %s.%s", module, class.name)
    for _, field in ipairs(class.fields) do
      emit("---@field %s %s # %s", table.unpack(field))
    end
  end
  for _, group in ipairs(describe.shared_groups(wrapper)) do
    emit_option_class(emit, module .. "." .. class_word(group.title) .. "Group", group)
  end

  emit("\n---%s\n---@class %s.%s", wrapper.summary, module, wrapper.name)
  for _, program in ipairs(T.entries(wrapper.programs, "programs", T.str)) do
    emit("---@field %s string # the program to run; default `%s`", program.key, program.value)
  end
  emit("local %s = {}", wrapper.name)
  for _, fn in ipairs(wrapper.functions) do
    emit_function(emit, module, wrapper, fn)
  end

  emit("\n---@class %s\n---@field %s %s.%s", module, wrapper.name, module, wrapper.name)
  for _, export in ipairs(T.entries(wrapper.exports or {}, "exports", T.str)) do
    emit("---@field %s %s # %s", export.key, export.value.lua, export.value.doc)
  end
  emit("local module = { %s = %s }\n\nreturn module\n", wrapper.name, wrapper.name)
  return table.concat(lines, "\n")
end
