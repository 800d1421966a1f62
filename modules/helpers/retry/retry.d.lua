---@meta ward.helpers.retry

---@class ward.RetryOptions
---@field attempts? integer Calls in all; 3 by default.
---@field delay? number|string|ward.Duration The first pause; 100 by default. A number counts milliseconds.
---@field backoff? number The factor for each further pause; 2 by default.
---@field max_delay? number|string|ward.Duration
---@field jitter? boolean
---@field jitter_ratio? number From 0 to 1; 0.2 by default.

---@class ward.helpers.retry
local retry = {}

---Calls `fn` until it does not raise, and returns its first result.
---@generic T
---@param fn fun(): T
---@param opts? ward.RetryOptions
---@return T
function retry.run(fn, opts) end

return retry
