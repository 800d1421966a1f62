-- Whether one of the words matches one of the patterns.

---@param words? string[]
---@param ... string Lua patterns
---@return boolean
return function(words, ...)
  for _, word in ipairs(words or {}) do
    for _, pattern in ipairs({ ... }) do
      if word:find(pattern) then
        return true
      end
    end
  end
  return false
end
