-- The command line of `ward test`.

local discover = require("wardlib.test.discover")
local process = require("ward.process")
local term = require("ward.term")
local tinytest = require("wardlib.test.tinytest")

local DEFAULT_PATTERN = "**/*.test.lua"

---@class tinytest.Request
---@field words string[]
---@field patterns string[]
---@field only? string
---@field fail_fast? boolean
---@field list? boolean

---@param args string[]
---@return tinytest.Request
local function parse(args)
  local request = { words = {}, patterns = {} }
  local index = 0
  local function value_of(flag, attached)
    local value = attached
    if not value then
      index = index + 1
      value = args[index]
    end
    if value == nil or value == "" then
      error(flag .. " requires a value", 0)
    end
    return value
  end

  while index < #args do
    index = index + 1
    local word = args[index]
    local flag, attached = word:match("^[^=]*"), word:match("=(.*)")
    if word == "--" then
      table.move(args, index + 1, #args, #request.words + 1, request.words)
      break
    elseif flag == "--pattern" then
      table.insert(request.patterns, value_of(flag, attached))
    elseif flag == "--only" then
      request.only = value_of(flag, attached)
    elseif word == "--fail-fast" then
      request.fail_fast = true
    elseif word == "--list" then
      request.list = true
    elseif word:sub(1, 1) == "-" then
      error(("unknown option '%s' (known: --only, --pattern, --fail-fast, --list)"):format(word), 0)
    else
      table.insert(request.words, word)
    end
  end
  return request
end

---@param args string[]
---@return integer exit_code
local function run(args)
  local request = parse(args)
  local named = #request.words > 0
  local files, missing = discover(named and request.words or { ".", table.unpack(request.patterns) })
  if #files == 0 then
    local patterns = named and request.words or { DEFAULT_PATTERN, table.unpack(request.patterns) }
    term.eprintln("No test files found.")
    term.eprintln("Patterns: " .. table.concat(patterns, ", "))
    return 1
  elseif named and #missing > 0 then
    error("no such file or directory: " .. table.concat(missing, ", "), 0)
  end
  term.println(("Discovered %d test file(s)."):format(#files))
  local summary = tinytest.run(files, { only = request.only, fail_fast = request.fail_fast, list = request.list })
  return (summary.failed > 0 and not request.list) and 1 or 0
end

---Stands in for `process.exit`, with which a test could hide earlier failures and the tests still to come.
---@param code? integer
local function refuse_exit(code)
  error(("process.exit(%s) was called during a test run"):format(code == nil and "" or tostring(code)), 2)
end

---@param args string[] the words after `ward test`
---@return integer exit_code
return function(args)
  local exit = process.exit
  process.exit = refuse_exit
  local ok, outcome = pcall(run, args)
  process.exit = exit
  if not ok then
    term.eprintln("ward test: " .. tostring(outcome))
    return 1
  end
  return outcome
end
