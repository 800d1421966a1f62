---@meta ward.script

---The one module that an everyday script needs. Every function acts at once, and raises when it fails.
---@class ward.script
---@field dir string The entry script's real directory.
---@field home string The user's home directory.
---@field argv string[] The words after the script's name.
local script = {}

-- Commands

---Runs a command with the streams inherited.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return ward.process.CmdResult
function script.run(program, ...) end

---A command's stdout without its final newlines.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return string
function script.text(program, ...) end

---A command's stdout as lines.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return string[]
function script.lines(program, ...) end

---A command's stdout, decoded. A null is nil, except in an array.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return any
function script.json(program, ...) end

---Whether a command succeeds. Its output is discarded.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return boolean
function script.ok(program, ...) end

---A strict command, which starts nothing until told to.
---@nodiscard
---@param program ward.process.Program
---@param ... ward.process.Words
---@return ward.process.Cmd
function script.cmd(program, ...) end

---A strict command for `sh -c TEXT`, with the words as `$1`, `$2` and so on.
---@nodiscard
---@param text string
---@param ... ward.process.Words
---@return ward.process.Cmd
function script.shell(text, ...) end

---The words as one string for a POSIX shell.
---@nodiscard
---@param word ward.process.Program
---@param ... ward.process.Words
---@return string
function script.quote(word, ...) end

---A program's path, or nil.
---@nodiscard
---@param name string|ward.fs.Path
---@return string?
function script.which(name) end

---Raises, naming every program that is missing.
---@param name ward.process.Words
---@param ... ward.process.Words
function script.need(name, ...) end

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

---Runs `fn` when the run ends, newest first. An error in it makes the status non-zero.
---@param fn fun()
function script.defer(fn) end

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
