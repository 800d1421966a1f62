-- `ward.helpers.retry.run` with option synonyms, every result, and a hook that stops early.

local attempt = require("wardlib.util.attempt")
local expect = require("wardlib.util.expect")
local known_options = require("wardlib.util.known_options")
local raise = require("wardlib.util.raise")

local fs = require("wardlib.util.live")("ward.fs")

---@class retry.Options
---@field tries? integer calls in all, the first included
---@field attempts? integer same as `tries`
---@field delay? string|number the first pause; a number is milliseconds
---@field max_delay? string|number the longest pause
---@field max? string|number same as `max_delay`
---@field backoff? number
---@field jitter? boolean
---@field jitter_ratio? number
---@field should_retry? fun(message: string, raw: any): any

---Whether Lua could have named a chunk this way, unlike the `db` of `db:5432: refused`.
---@param source string
---@return boolean
local function names_a_chunk(source)
  if source:find("%.lua$") then
    -- With blanks it may be prose, unless it is a real file or Lua has shortened it to "..." and its end.
    return not source:find("%s") or source:find("^%.%.%.") ~= nil or select(2, pcall(fs.is_file, source)) == true
  end
  local script = type(arg) == "table" and arg[0] or ""
  local tail = source:match("^%.%.%.(.+)")
  return source == script or (tail ~= nil and script:sub(-#tail) == tail)
end

---@param message string
---@return string
local function without_positions(message)
  local rest = message:match('^%[string ".-"%]:%d+:%s*(.*)')
  if not rest then
    local source, after = message:match("^([^\n]-):%d+:%s*(.*)")
    rest = source and source ~= "" and names_a_chunk(source) and after
  end
  if rest then
    return without_positions(rest)
  end
  return message
end

---@param opts retry.Options
---@return table
local function core_options(opts)
  if opts.tries ~= nil and opts.attempts ~= nil then
    raise("tools.retry: only one of 'tries' or 'attempts' may be specified")
  end
  local core = {
    delay = opts.delay,
    max_delay = opts.max_delay or opts.max,
    backoff = opts.backoff,
    jitter = opts.jitter,
    jitter_ratio = opts.jitter_ratio,
  }
  local count = opts.tries ~= nil and "tries" or "attempts"
  if opts[count] ~= nil then
    core.attempts = math.max(1, expect.integer(opts[count], count .. " must be an integer"))
  end
  return core
end

---@return fun(fn: function, opts: table): any
local function core_run()
  local found, core = pcall(require, "ward.helpers.retry")
  local run = found and type(core) == "table" and core.run
  return expect.type(run, "function", "tools.retry: ward.helpers.retry is not available in this Ward build")
end

local retry = {}

---Calls `fn` until it does not raise.
---@param fn function
---@param opts? retry.Options
---@return any ... what `fn` returns
function retry.call(fn, opts)
  expect.type(fn, "function", "retry.call: fn must be a function")
  opts = expect.optional(opts, "table", "retry.call: opts must be a table") or {}
  known_options("retry.call", opts, "tries attempts delay max_delay max backoff jitter jitter_ratio should_retry")
  local should_retry = expect.optional(opts.should_retry, "function", "retry.call: should_retry must be a function")

  -- The core loop ends only on a return, so giving up early returns too, with the error kept in `outcome`.
  local outcome
  local function try_once()
    outcome = table.pack(attempt(fn))
    if outcome[1] then
      return outcome[2]
    end
    local raised = outcome[2]
    if should_retry then
      local answered, answer = pcall(should_retry, without_positions(tostring(raised)), raised)
      if not answered then
        outcome[2] = answer
      end
      if not (answered and answer) then
        return nil
      end
    end
    error(raised, 0)
  end

  local core = core_options(opts)
  local first = core_run()(try_once, core)
  if not outcome then
    return first
  elseif not outcome[1] then
    error(outcome[2], 0)
  end
  return table.unpack(outcome, 2, outcome.n)
end

---As `call`, but gives `false, error` instead of raising.
---@param fn function
---@param opts? retry.Options
---@return boolean ok
---@return any ...
function retry.pcall(fn, opts)
  return attempt(retry.call, fn, opts)
end

return retry
