-- The reference page of one wrapper.

local declaration = require("wardlib.util.wrapper.declaration")
local describe = require("wardlib.util.wrapper.describe")
local markdown = require("docs.wardlib.apps.generator.markdown")
local T = require("wardlib.util.wrapper.types")

local code = markdown.code

---Runs the declaration's example as if every program were installed, and gives the argv as a shell would write it.
---@param name string
---@param wrapper wardlib.wrapper.Declaration
---@return string
local function example_argv(name, wrapper)
  local real_process, real_env = require("ward.process"), require("ward.env")
  package.loaded["ward.process"] = { cmd = function(...) return { ... } end }
  package.loaded["ward.env"] = { is_in_path = function() return true end }
  local ok, words = pcall(assert(load("return " .. wrapper.example, name, "t", require("wardlib.app." .. name))))
  package.loaded["ward.process"], package.loaded["ward.env"] = real_process, real_env
  assert(ok, words)
  for index, word in ipairs(words) do
    words[index] = word:find("^[%w_./:=,@+-]+$") and word or "'" .. word .. "'"
  end
  return table.concat(words, " ")
end

---@param blocks string[]
---@param group wardlib.wrapper.Group
local function add_options(blocks, group)
  local rows, exclusive = declaration.flatten(group)
  -- The synopsis says all there is to say about a lone `extra`.
  if #rows == 0 or #rows == 1 and rows[1][1] == "extra" then
    return
  end
  local lines = { { "Option", "Type", "Words", "Notes" } }
  for index, row in ipairs(rows) do
    lines[index + 1] = { code(row[1]), declaration.type_of(row).name, describe.words(row), describe.remarks(row) }
  end
  blocks[#blocks + 1] = markdown.table(lines)
  local sets = {}
  for index, names in ipairs(exclusive) do
    sets[index] = code(table.concat(names, "`, `"))
  end
  blocks[#blocks + 1] = #sets > 0 and "Mutually exclusive: " .. table.concat(sets, "; ") .. "." or nil
end

---@param blocks string[]
---@param wrapper wardlib.wrapper.Declaration
---@param fn wardlib.wrapper.Function
local function add_function(blocks, wrapper, fn)
  local names, facts = {}, {}
  for index, parameter in ipairs(declaration.parameters(wrapper, fn)) do
    names[index] = parameter.name .. (parameter.optional and "?" or "")
    local default = parameter.default and ", default " .. code(parameter.default) or ""
    facts[#facts + 1] = parameter.type and ("- `%s`: %s%s"):format(parameter.name, parameter.type.name, default)
  end
  local shared, own = describe.options(fn)
  if fn.argv then
    facts[#facts + 1] = "- Builds " .. code(describe.synopsis(wrapper, fn))
    local read_only = describe.read_only(wrapper, fn)
    facts[#facts + 1] = read_only and "- " .. read_only:gsub("^%S+", "[%0](README.md#dry-runs)")
  else
    for _, group in ipairs(shared) do
      facts[#facts + 1] = "- Takes " .. group.title
    end
    facts[#facts + 1] = "- Returns " .. code(fn.returns)
  end
  blocks[#blocks + 1] = ("### `%s.%s(%s)`"):format(wrapper.name, declaration.name(fn), table.concat(names, ", "))
  blocks[#blocks + 1] = describe.purpose(fn)
  blocks[#blocks + 1] = table.concat(facts, "\n")
  add_options(blocks, own)
end

---@param blocks string[]
---@param wrapper wardlib.wrapper.Declaration
local function add_fields(blocks, wrapper)
  local lines = {}
  for _, program in ipairs(T.entries(wrapper.programs, "programs", T.str)) do
    lines[#lines + 1] = ("- `%s.%s` names a program to run, by default `%s`."):format(
      wrapper.name, program.key, program.value)
  end
  if wrapper.also_in then
    local directories = code(table.concat(wrapper.also_in, "`, `"))
    lines[#lines + 1] = "- A name that is not in `PATH` is looked for in " .. directories .. " and run by that path."
  end
  for _, export in ipairs(T.entries(wrapper.exports or {}, "exports", T.str)) do
    lines[#lines + 1] = ("- The module also has `%s`. %s"):format(export.key, export.value.doc)
  end
  for _, note in ipairs(wrapper.notes or {}) do
    lines[#lines + 1] = "- " .. note
  end
  blocks[#blocks + 1] = #lines > 0 and table.concat(lines, "\n") or nil
end

---@param name string
---@param has_run boolean whether a test runs the real program
---@return string
return function(name, has_run)
  local wrapper = declaration.of(name)
  local blocks = {
    ("<!-- Generated from wardlib/app/%s.lua by docs/wardlib/apps/generator/main.lua. -->"):format(name),
    "# wardlib.app." .. name,
    wrapper.summary .. " Types and shared rules are in the [overview](README.md).",
    table.concat({
      "```lua no-run",
      ('local %s = require("wardlib.app.%s").%s'):format(wrapper.name, name, wrapper.name),
      "",
      "-- " .. example_argv(name, wrapper),
      wrapper.example .. ":run():assert_ok()",
      "```",
    }, "\n"),
    has_run and "The tests check every function's argv, and run the real program."
      or "The tests check every function's argv. They do not run the real program.",
  }
  add_fields(blocks, wrapper)
  blocks[#blocks + 1] = "## Functions"
  for _, fn in ipairs(wrapper.functions) do
    add_function(blocks, wrapper, fn)
  end
  for _, group in ipairs(describe.shared_groups(wrapper)) do
    blocks[#blocks + 1] = "## " .. group.title
    add_options(blocks, group)
  end
  for _, class in ipairs(wrapper.classes or {}) do
    local lines = { { "Field", "Type", "Meaning" } }
    for index, field in ipairs(class.fields) do
      lines[index + 1] = { code(field[1]), code(field[2]), field[3] }
    end
    blocks[#blocks + 1] = "## " .. class.name
    blocks[#blocks + 1] = markdown.table(lines)
  end
  return markdown.document(blocks)
end
