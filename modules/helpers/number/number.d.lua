---@meta ward.helpers.number

---@class ward.helpers.number
local numbers = {}

---@param value any
---@return boolean
function numbers.is_number(value) end

---@param value any
---@return boolean
function numbers.is_nan(value) end

---@param value any
---@return boolean
function numbers.is_infinity(value) end

---@param value any
---@return boolean
function numbers.is_finite(value) end

---True for a finite number with no fraction, such as `3.0`.
---@param n number
---@return boolean
function numbers.is_integer(n) end

---True for a finite number with a fraction.
---@param n number
---@return boolean
function numbers.is_float(n) end

---Rounds halves away from zero.
---@param n number
---@param places? integer Default: 0.
---@return number
function numbers.round(n, places) end

---@param n number
---@return number
function numbers.ceil(n) end

---@param n number
---@return number
function numbers.floor(n) end

---@param n number
---@return number
function numbers.abs(n) end

---@param n number
---@param low number
---@param high number
---@return number
function numbers.clamp(n, low, high) end

---@param n number
---@return -1|0|1
function numbers.sign(n) end

---Uniform over the closed range; whole if both bounds are.
---@param a number
---@param b number
---@return number
function numbers.random(a, b) end

---@param ... number At least one.
---@return number
function numbers.sum(...) end

---@param ... number At least one.
---@return number
function numbers.avg(...) end

---@param ... number At least one.
---@return number
function numbers.min(...) end

---@param ... number At least one.
---@return number
function numbers.max(...) end

return numbers
