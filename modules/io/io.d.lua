---@meta ward.io

---A path, the name of the other stream, `false` for the null device, or a path with options.
---@alias ward.OutputTarget ward.PathLike|false|{ [1]: ward.PathLike, append?: boolean, clobber?: boolean }

---@class ward.RedirectTargets
---@field stdin? ward.PathLike|false|{ data: string }
---@field stdout? ward.OutputTarget
---@field stderr? ward.OutputTarget

---@class ward.Redirection
---@field undo fun(self: ward.Redirection) Brings the outer streams back.
---@field preserve fun(self: ward.Redirection) Ends the guard but keeps the streams.

---@class ward.io
local io = {}

---The rest of stdin. Raises if that is more than `max_bytes`.
---@param opts? number|{ max_bytes?: number }
---@return string
function io.read_all(opts) end

---The next line without its terminator, or nil at the end.
---@return string?
function io.read_line() end

---An iterator over the lines of stdin.
---@return fun(): string?
function io.read_lines() end

---Writes `data` and nothing else.
---@param data string|number
---@return true
function io.write_stdout(data) end

---Writes `data` and nothing else.
---@param data string|number
---@return true
function io.write_stderr(data) end

---Does nothing, as output is never held back.
function io.flush_stdout() end

---Does nothing, as output is never held back.
function io.flush_stderr() end

---Redirects the task's streams while `fn(...)` runs, or until the guard is closed.
---@overload fun(targets: ward.RedirectTargets): ward.Redirection
---@param targets ward.RedirectTargets
---@param fn function
---@param ... any
---@return any ... The results of `fn`.
function io.redirect(targets, fn, ...) end

---What `fn(...)` and its children write to stdout.
---@param fn function
---@param ... any
---@return string
function io.capture(fn, ...) end

return io
