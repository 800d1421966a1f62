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

return script
