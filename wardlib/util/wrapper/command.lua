-- From checked input to a `ward.process` command.
-- Other modules are required at each call, because users' tests swap them for fakes between calls.

local declaration = require("wardlib.util.wrapper.declaration")
local template = require("wardlib.util.wrapper.template")

local command = {}

-- A longer argv is handed over as one array, so that it cannot overflow a call stack.
local MOST_WORDS_IN_A_CALL = 20000

---Checks that a program can be started, and gives the first word of its argv.
---@param bin string
---@param label string
---@param also_in? string[] directories to try when a bare name is not in PATH
---@return string
function command.locate(bin, label, also_in)
  local check = require("wardlib.tools.ensure").bin
  local found, problem = pcall(check, bin, { label = label })
  if found then
    return bin
  end
  for _, directory in ipairs(not bin:find("[/\\]") and also_in or {}) do
    if pcall(check, directory .. "/" .. bin, { label = label }) then
      return directory .. "/" .. bin
    end
  end
  error(problem, 0)
end

---@param argv any[]
---@param words any[]
local function append(argv, words)
  table.move(words, 1, #words, #argv + 1, argv)
end

---@param argv any[]
---@param row wardlib.wrapper.Row
---@param opts table<string, any>
local function append_option(argv, row, opts)
  local value, words = opts[row[1]], row[2]
  if value == nil then
    return
  elseif type(words) == "function" then
    append(argv, words(value, opts))
  else
    template.append(argv, value == true and row.bare or words, value, declaration.type_of(row).many)
  end
end

---Lays out the words that follow the program.
---@param parts wardlib.wrapper.Part[] without groups
---@param args table<string, any>
---@param opts table<string, any>
---@return any[]
function command.words(parts, args, opts)
  local argv = {}
  for _, part in ipairs(parts) do
    local kind = declaration.kind(part)
    if kind == "row" then
      append_option(argv, part, opts)
    elseif kind == "computed" then
      local words = part.words(args, opts)
      if not words then
        break
      end
      append(argv, words)
    else
      local name = template.parameter(part)
      if not name or args[name] ~= nil then
        template.append(argv, part, args[name], type(args[name]) == "table")
      end
    end
  end
  return argv
end

---@param bin string
---@param words any[]
---@param input? string for the command's stdin
---@return ward.process.Cmd
function command.new(bin, words, input)
  local arguments = #words > MOST_WORDS_IN_A_CALL and { words } or words
  local cmd = require("ward.process").cmd(bin, table.unpack(arguments))
  if input == nil then
    return cmd
  elseif type(cmd.stdin) ~= "function" then
    cmd.stdin_data = input
    return cmd
  end
  -- A real command is immutable and answers with a new one; a fake may change itself and answer nothing.
  return cmd:stdin(input) or cmd -- ward: ignore always-true
end

return command
