-- Shared by the programs that run under both Ward and lua5.4, whose outputs must be the same.
local record = {}

local state = 1

-- math.random differs between builds. This stays below 2^53.
function record.random(low, high)
  state = state * 48271 % 2147483647
  return low + state % (high - low + 1)
end

function record.seed(seed)
  state = seed * 7919 + 1
end

function record.pick(choices)
  return choices[record.random(1, #choices)]
end

local function shown(value)
  if type(value) ~= "string" then
    return io.type(value) or type(value) == "function" and "function" or tostring(value)
  end
  if #value <= 100 then
    return (string.format("%q", value):gsub("\\\n", "\\n"))
  end
  local sum = 0
  for at = 1, #value, 13 do
    sum = (sum * 31 + value:byte(at)) % 1000003
  end
  return #value .. " bytes, sum " .. sum
end

local lines = {}

-- Printing is left to the end, so that nothing comes between two calls on a file.
function record.note(label, ...)
  local words = { label .. ":" }
  for i = 1, select("#", ...) do
    words[i + 1] = shown((select(i, ...)))
  end
  lines[#lines + 1] = table.concat(words, " ")
end

function record.finish()
  print(table.concat(lines, "\n"))
end

return record
