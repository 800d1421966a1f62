---@meta ward.lifecycle

---@alias ward.ShutdownReason "success"|"error"|"requested"|"signal"|"timeout"

---@class ward.lifecycle
local lifecycle = {}

---@param signal "HUP"|"INT"|"QUIT"|"USR1"|"USR2"|"PIPE"|"TERM"|string|integer
---@param handler fun(signal: { name: string, number: integer })
---@return integer id
function lifecycle.on(signal, handler) end

---@param callback fun(context: { reason: ward.ShutdownReason, code?: integer, error?: string })
---@return integer id
function lifecycle.on_shutdown(callback) end

---@param id integer
---@return boolean removed
function lifecycle.off(id) end

---Asks for the run to end, and returns.
---@param code? integer
function lifecycle.request(code) end

---@return boolean
function lifecycle.requested() end

---@return integer?
function lifecycle.code() end

---Delivers pending signals, then raises `interrupted` if a stop has been asked for.
function lifecycle._tick() end

---Runs the shutdown callbacks now, in place of at exit.
---@param reason? ward.ShutdownReason
---@param error? string
function lifecycle._run_shutdown(reason, error) end

return lifecycle
