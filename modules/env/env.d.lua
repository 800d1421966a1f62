---@meta ward.env

---@alias ward.env.Scope "global"|"local"|"volatile"
---@alias ward.env.Value string|number|string[]

---@class ward.env.Variable
---@field value string|string[]
---@field exported boolean
---@field readonly boolean

---An open context, and a to-be-closed value.
---@class ward.env.ContextGuard
local ContextGuard = {}

---Ends the context. Raises if a newer scope is still open.
function ContextGuard:pop() end

---@class ward.env
local env = {}

---The value, else `default`.
---@param key string
---@param default? string|number
---@return string?
function env.get(key, default) end

---Whether the variable is set.
---@param key string
---@return boolean
function env.is_exists(key) end

---The variable with its attributes.
---@param key string
---@param scope? ward.env.Scope
---@return ward.env.Variable?
function env.var(key, scope) end

---The visible variables.
---@param scope? ward.env.Scope
---@return table<string, string>
function env.list(scope) end

---Sets a variable for the script and its children.
---@param key string
---@param value ward.env.Value
---@param opts? { scope?: ward.env.Scope, export?: boolean, readonly?: boolean }
---@return boolean ok
---@return "readonly"? reason
function env.set(key, value, opts) end

---Removes a variable, and by default hides an inherited one.
---@param key string
---@param scope? ward.env.Scope
---@return boolean ok
---@return "readonly"? reason
function env.unset(key, scope) end

---Sets and exports every pair, passing over read-only names.
---@param map table<string, ward.env.Value|false>
function env.import(map) end

---Drops all that the script has set or hidden, except read-only variables.
function env.clear() end

---Sets or removes a variable in the process itself.
---@param key string
---@param value? string|number
---@return boolean ok
---@return "readonly"? reason
function env.export(key, value) end

---Calls `fn(...)` in a new regular context.
---@param fn function
---@param ... any
---@return any ... the results of `fn`
function env.scope(fn, ...) end

---Calls `fn(...)` with temporary variables; `false` hides one.
---@param vars table<string, ward.env.Value|false>
---@param fn function
---@param ... any
---@return any ... the results of `fn`
function env.with(vars, fn, ...) end

---Opens a context.
---@param kind? "regular"|"volatile"
---@return ward.env.ContextGuard
function env.push_context(kind) end

---The positional parameters.
---@return string[]
function env.params() end

---Replaces the positional parameters.
---@param list string[]
function env.set_params(list) end

---Sets the variables that a POSIX shell starts with.
function env.init_shell() end

---Replaces `$NAME`, `${NAME}`, `${NAME:-default}` and `${NAME:?message}`.
---@param text string
---@param vars? table<string, ward.env.Value> used in place of the environment
---@return string
function env.expand(text, vars) end

---The path of a program in `PATH`.
---@param name string
---@return string?
function env.which(name) end

---Whether `which` finds it.
---@param name string
---@return boolean
function env.is_in_path(name) end

---The machine's name.
---@return string
function env.hostname() end

return env
