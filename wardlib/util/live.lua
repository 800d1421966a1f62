-- A view of a module that is looked up at each use, so that a fake put in `package.loaded` is obeyed at once.

---@param name string
---@return table
return function(name)
  return setmetatable({}, {
    __index = function(_, key)
      return require(name)[key]
    end,
  })
end
