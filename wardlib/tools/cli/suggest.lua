-- Picks the name that a mistyped word was probably meant to be.

local MOST_EDITS = 2

---The Levenshtein distance.
---@param a string
---@param b string
---@return integer
local function distance(a, b)
  local above = {}
  for j = 0, #b do
    above[j] = j
  end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
    end
    above = row
  end
  return above[#b]
end

---@param word string
---@param candidates string[] the earliest wins a tie
---@return string?
return function(word, candidates)
  local best, to_beat = nil, MOST_EDITS + 1
  for _, candidate in ipairs(candidates) do
    local edits = math.abs(#word - #candidate) < to_beat and distance(word, candidate) or to_beat
    if edits < to_beat then
      best, to_beat = candidate, edits
    end
  end
  return best
end
