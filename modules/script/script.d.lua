---@meta ward.script

---The one module that an everyday script needs. Every function acts at once, and raises when it fails.
---@class ward.script
---@field dir string The entry script's real directory.
---@field home string The user's home directory.
---@field argv string[] The words after the script's name.
local script = {}

-- Commands

-- Files

-- Downloads

-- Config files

-- Lines and blocks

-- The script

---Parses `argv`. Exits after `--help` or a mistake. An entry is `{ form, help?, default = ..., choices = ... }`.
---@param spec (string|table)[]
---@return table<string, any>
function script.args(spec) end

---A variable. Unset or empty, it is `default`, and raises if there is none.
---@param name string
---@param default? string|number|boolean
---@return string
function script.env(name, default) end

---Prints `SCRIPT: message` on stderr, and exits.
---@param message string
---@param code? integer default 1
function script.die(message, code) end

---Pauses the task.
---@param duration number|string|ward.Duration seconds, or text such as `"250ms"`
function script.sleep(duration) end

---Calls `fn` until it gives a truthy value, and returns that. Raises when the time is up.
---@generic T
---@param fn fun(): T?
---@param timeout number|string|ward.Duration
---@param opts? { every?: number|string|ward.Duration }
---@return T
function script.wait_until(fn, timeout, opts) end

---Calls `fn` until it does not raise, and returns its first result.
---@generic T
---@param fn fun(): T
---@param opts? ward.RetryOptions
---@return T
function script.retry(fn, opts) end

---Asks for a yes or a no on the terminal. Without one it gives the default, or raises.
---@param question string
---@param opts? { default?: boolean }
---@return boolean
function script.confirm(question, opts) end

---Asks for a line on the terminal. Without one it gives the default, or raises.
---@param question string
---@param opts? { default?: string, secret?: boolean }
---@return string
function script.ask(question, opts) end

return script
