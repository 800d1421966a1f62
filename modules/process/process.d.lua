---@meta ward.process

---@alias ward.process.Word string|number|ward.fs.Path
---@alias ward.process.Words ward.process.Word|ward.process.Words[]
---@alias ward.process.Program ward.process.Words|ward.process.Runnable
---@alias ward.process.ShellText string what a shell reads as code
---@alias ward.process.Timeout string|number|ward.Duration a duration such as `"1m30s"`, or whole seconds; zero for none
---@alias ward.process.Stdio boolean|"pipe"|"inherit"|"null"
---@alias ward.process.Runnable ward.process.Cmd|ward.process.Pipeline
---@alias ward.process.Middleware fun(spec: ward.process.Spec): ward.process.Spec?

---@class ward.process.Spec
---@field argv? string[] the program, then its arguments
---@field cwd? string
---@field env? table<string, string> the command's own variables

---@class ward.process.SpawnOptions
---@field stdin? ward.process.Stdio default: the command's own input, else inherited
---@field stdout? ward.process.Stdio default: a pipe
---@field stderr? ward.process.Stdio default: inherited

---@class ward.process.FileOptions
---@field append? boolean

---@class ward.process.TimeoutOptions
---@field grace? ward.process.Timeout sends TERM when the time is up, and KILL this much later

---@class ward.process.Disowned
---@field pid integer of the last stage
---@field pids integer[]

---@class ward.process.DefaultsOptions
---@field pipefail? boolean
---@field timeout? ward.process.Timeout|false
---@field errexit? boolean
---@field trace? boolean

---@class ward.process.Defaults
---@field pipefail boolean
---@field timeout_ms? integer
---@field errexit? boolean nil until it has been set
---@field trace? boolean nil until it has been set

---@class ward.process.CmdResult
---@field ok boolean
---@field code integer of the last stage; 128 + N after signal N, 124 after a timeout
---@field signal? integer
---@field stdout? string from `output`
---@field stderr? string from `output`, unless merged
---@field steps integer[] each stage's code
local CmdResult = {}

---@return boolean
function CmdResult:is_ok() end

---Raises unless the result is ok.
---@param message? string
function CmdResult:assert_ok(message) end

---An awaitable, and an iterator for `for`.
---@class ward.process.LineStream
---@overload fun(): string?, string?
local LineStream = {}

---Waits for the next line, and gives it without its line ending.
---@return string? line
---@return string? reason `"eof"` or an OS error
function LineStream:wait() end

---An awaitable, and an iterator for `for`.
---@class ward.process.ByteStream
---@overload fun(size?: integer): string?, string?
local ByteStream = {}

---Waits for 1 to `size` bytes.
---@param size? integer default 16384
---@return string? bytes
---@return string? reason `"eof"` or an OS error
function ByteStream:read(size) end

---The same as `read`.
---@param size? integer
---@return string? bytes
---@return string? reason
function ByteStream:wait(size) end

---@class ward.process.ProcStdin
local ProcStdin = {}

---Waits until the pipe has taken all of `bytes`.
---@param bytes string
---@return true? ok
---@return string? reason `"closed"` or an OS error
function ProcStdin:write(bytes) end

---Writes `text` and a line feed.
---@param text string
---@return true? ok
---@return string? reason
function ProcStdin:writeln(text) end

---@return true? ok
---@return string? reason
function ProcStdin:flush() end

---Ends the child's input.
---@return true
function ProcStdin:close() end

---@return boolean
function ProcStdin:is_closed() end

---A running command or pipeline, and an awaitable.
---@class ward.process.ProcChild
local ProcChild = {}

---@return integer pid of the last stage
function ProcChild:pid() end

---@return integer[]
function ProcChild:pids() end

---Handed out once.
---@return ward.process.ProcStdin?
---@return "not_piped"?
function ProcChild:stdin() end

---@return ward.process.LineStream?
---@return ("not_piped"|"mode_conflict")?
function ProcChild:stdout_lines() end

---@return ward.process.LineStream?
---@return ("not_piped"|"mode_conflict"|"merged")?
function ProcChild:stderr_lines() end

---@return ward.process.ByteStream?
---@return ("not_piped"|"mode_conflict")?
function ProcChild:stdout_bytes() end

---@return ward.process.ByteStream?
---@return ("not_piped"|"mode_conflict"|"merged")?
function ProcChild:stderr_bytes() end

---Signals every stage. KILL, the default, also goes to their descendants.
---@param signal? string|integer
---@return boolean sent false once `wait` has returned
function ProcChild:kill(signal) end

---Waits for every stage. The timeout counts from the first call, unless the command is strict.
---@return ward.process.CmdResult
function ProcChild:wait() end

---Immutable. It starts nothing until told to.
---@class ward.process.Startable
---@operator bor(ward.process.Runnable): ward.process.Pipeline
local Startable = {}

---@nodiscard
---@param next ward.process.Runnable
---@return ward.process.Pipeline
function Startable:pipe(next) end

---@nodiscard
---@param timeout? ward.process.Timeout
---@param options? ward.process.TimeoutOptions
---@return self
function Startable:timeout(timeout, options) end

---Whether its failure raises, over any default.
---@nodiscard
---@param on? boolean default true
---@return self
function Startable:errexit(on) end

---`>`, or with `append` `>>`.
---@nodiscard
---@param path ward.PathLike
---@param options? ward.process.FileOptions
---@return self
function Startable:stdout_file(path, options) end

---`2>`, or with `append` `2>>`.
---@nodiscard
---@param path ward.PathLike
---@param options? ward.process.FileOptions
---@return self
function Startable:stderr_file(path, options) end

---Holds back what it would show. If it fails, the error has the end of that.
---@nodiscard
---@param on? boolean default true
---@return self
function Startable:quiet(on) end

---While it runs, Ctrl-C and Ctrl-\ belong to it.
---@nodiscard
---@param on? boolean default true
---@return self
function Startable:interactive(on) end

---Declares that it changes nothing.
---@nodiscard
---@param on? boolean default true
---@return self
function Startable:read_only(on) end

---A copy whose stages also pass through `fn`, after the task's middleware.
---@nodiscard
---@param fn ward.process.Middleware
---@return self
function Startable:middleware(fn) end

---Waits, with stdout and stderr inherited.
---@return ward.process.CmdResult
function Startable:run() end

---Waits, with stdout and stderr captured.
---@return ward.process.CmdResult
function Startable:output() end

---Its stdout without the final newlines. Raises if it fails.
---@return string
function Startable:text() end

---Its stdout as lines. Raises if it fails.
---@return string[]
function Startable:lines() end

---Its stdout, decoded. A null is nil, except in an array. Raises if it fails.
---@return any
function Startable:json() end

---Calls `fn` with each line as it arrives; returning false ends the command. Raises at the end if it has failed.
---@param fn fun(line: string): any
---@return ward.process.CmdResult? result nil if `fn` ended it
function Startable:each_line(fn) end

---Whether it succeeds. Its output is discarded.
---@return boolean
function Startable:ok() end

---@param options? ward.process.SpawnOptions
---@return ward.process.ProcChild
function Startable:spawn(options) end

---Starts it in a session of its own, to outlive Ward.
---@return ward.process.Disowned
function Startable:disown() end

---@class ward.process.Pipeline: ward.process.Startable
local Pipeline = {}

---Whether every stage must succeed for the result to be ok.
---@nodiscard
---@param on? boolean default true
---@return ward.process.Pipeline
function Pipeline:pipefail(on) end

---@class ward.process.Cmd: ward.process.Startable
local Cmd = {}

---@return string[] argv a new array, the program first
function Cmd:argv() end

---A longer command.
---@nodiscard
---@param ... ward.process.Words
---@return ward.process.Cmd
function Cmd:args(...) end

---Ends the run, and after the shutdown callbacks replaces Ward with the program.
function Cmd:exec() end

---@nodiscard
---@param path ward.PathLike
---@return ward.process.Cmd
function Cmd:cwd(path) end

---@nodiscard
---@param key string
---@param value ward.process.Word
---@return ward.process.Cmd
function Cmd:env(key, value) end

---@nodiscard
---@param variables table<string, ward.process.Word> other pairs are skipped
---@return ward.process.Cmd
function Cmd:envs(variables) end

---@nodiscard
---@param data? string|false nil or false inherits stdin again
---@return ward.process.Cmd
function Cmd:stdin(data) end

---@nodiscard
---@param path ward.PathLike
---@return ward.process.Cmd
function Cmd:stdin_file(path) end

---@nodiscard
---@return ward.process.Cmd
function Cmd:stdin_null() end

---@nodiscard
---@param on? boolean default true
---@return ward.process.Cmd
function Cmd:stderr_to_stdout(on) end

---@nodiscard
---@param codes integer[] the exit codes that count as ok
---@return ward.process.Cmd
function Cmd:ok_codes(codes) end

---@class ward.process
local process = {}

---A command. No shell sees the arguments.
---@nodiscard
---@param program ward.process.Program
---@param ... ward.process.Words
---@return ward.process.Cmd
function process.cmd(program, ...) end

---`script` run by a login shell.
---@nodiscard
---@param script ward.process.ShellText
---@return ward.process.Cmd
function process.sh(script) end

---Ends the run, after the shutdown callbacks.
---@param code? integer default 0
function process.exit(code) end

---Whether an error that `pcall` caught is the one that unwinds a run which is ending.
---@param error any
---@return boolean
function process.is_stop(error) end

---Changes the given settings for the whole run, and returns them all.
---@param options? ward.process.DefaultsOptions
---@return ward.process.Defaults
function process.shell_defaults(options) end

---Adds to the task's middleware.
---@param fn ward.process.Middleware
---@return integer depth
function process.push_middleware(fn) end

---Removes the task's newest middleware, or the one at `depth`.
---@param depth? integer
---@return boolean removed
function process.pop_middleware(depth) end

return process
