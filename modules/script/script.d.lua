---@meta ward.script

---Octal ("644") or symbolic ("u+x,go-w").
---@alias ward.script.Mode string

---The one module that an everyday script needs. Every function acts at once, and raises when it fails.
---@class ward.script
---@field dir string The entry script's real directory.
---@field home string The user's home directory.
---@field argv string[] The words after the script's name.
---@field dry_run boolean Whether this is a run with `--dry-run`.
local script = {}

-- Commands

---Runs a command with the streams inherited.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return ward.process.CmdResult
---@see ward.script.ok
function script.run(program, ...) end

---A command's stdout without its final newlines.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return string
---@see ward.script.ok
function script.text(program, ...) end

---A command's stdout as lines.
---@param program ward.process.Program
---@param ... ward.process.Words
---@return string[]
---@see ward.script.ok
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
---@param text ward.process.ShellText
---@param ... ward.process.Words
---@return ward.process.Cmd
function script.shell(text, ...) end

---The words as one string for a POSIX shell.
---@nodiscard
---@param word ward.process.Words|ward.process.Runnable
---@param ... ward.process.Words
---@return ward.process.ShellText
function script.quote(word, ...) end

---A program's path, or nil.
---@nodiscard
---@param name ward.PathLike
---@return string?
function script.which(name) end

---Raises, naming every program that is missing.
---@param name ward.process.Words
---@param ... ward.process.Words
function script.need(name, ...) end

-- Files

---The content, whatever its bytes.
---@param path ward.PathLike
---@return string
function script.read(path) end

---The lines, without their ends.
---@param path ward.PathLike
---@return string[]
function script.read_lines(path) end

---Replaces the file atomically, or appends. A mode is a string, such as "644" or "u+x".
---@param path ward.PathLike
---@param text string|number
---@param opts? { append?: boolean, mode?: ward.script.Mode, owner?: ward.fs.Owner, parents?: boolean }
---@return boolean changed
function script.write(path, text, opts) end

---Makes a directory, with its parents.
---@param path ward.PathLike
---@param opts? { mode?: ward.script.Mode, owner?: ward.fs.Owner }
---@return boolean changed
function script.mkdir(path, opts) end

---Copies files or trees: into `to` if that ends in `/`, `from` is an array, or a file meets a directory.
---@param from ward.PathLike|ward.PathLike[]
---@param to ward.PathLike
---@param opts? { exclude?: string[], mode?: ward.script.Mode, owner?: ward.fs.Owner }
---@return boolean changed
function script.copy(from, to, opts) end

---Moves files or trees, across file systems too, and places them as `copy` does.
---@param from ward.PathLike|ward.PathLike[]
---@param to ward.PathLike
---@return boolean changed
function script.move(from, to) end

---Removes files and trees. What is missing is fine.
---@param paths ward.PathLike|ward.PathLike[]
---@return boolean changed
function script.remove(paths) end

---Makes a symlink, or repoints one atomically.
---@param target ward.PathLike
---@param link ward.PathLike
---@return boolean changed
function script.symlink(target, link) end

---Sets the mode, which is a string such as "644" or "u+x,go-w".
---@param path ward.PathLike
---@param mode ward.script.Mode
---@param opts? { recursive?: boolean }
---@return boolean changed
function script.chmod(path, mode, opts) end

---Sets the owner: "user", "user:group" or ":group".
---@param path ward.PathLike
---@param owner ward.fs.Owner
---@param opts? { recursive?: boolean }
---@return boolean changed
function script.chown(path, owner, opts) end

---Whether there is any entry, even a dangling symlink.
---@param path ward.PathLike
---@return boolean
function script.exists(path) end

---Whether it leads to a regular file.
---@param path ward.PathLike
---@return boolean
function script.is_file(path) end

---Whether it leads to a directory.
---@param path ward.PathLike
---@return boolean
function script.is_dir(path) end

---The sorted paths that match `*`, `?`, `[set]`, `**` and `{a,b}`.
---@param pattern ward.fs.Glob|ward.fs.Path
---@param opts? { cwd?: ward.PathLike, exclude?: string[], hidden?: boolean }
---@return string[]
function script.glob(pattern, opts) end

---Changes the working directory, only for the call of `fn` if given.
---@param dir ward.PathLike
---@param fn? function
---@return any ... the results of `fn`
function script.cd(dir, fn) end

---Makes a private directory, which is removed when the run ends.
---@return string
function script.tempdir() end

---Takes the lock that `flock(1)` takes, until the run ends or it is unlocked. Raises if it is held.
---@param path ward.PathLike
---@param opts? { wait?: ward.Dur }
---@return ward.fs.Lock
function script.lock(path, opts) end

-- Downloads

---Saves what `url` gives as `path`. Raises for any status but 2xx, and keeps nothing then.
---@param url string
---@param path ward.PathLike
---@param opts? { sha256?: string, mode?: ward.script.Mode, headers?: table<string, string|number> }
---@return boolean changed
function script.download(url, path, opts) end

-- Config files

---A config file's value. A null is nil, except in an array.
---@nodiscard
---@param path ward.PathLike
---@param opts? { format?: string }
---@return any
function script.load(path, opts) end

---Lets `fn` change each document of a config file, then changes only the text of what it changed.
---@param path ward.PathLike
---@param fn fun(document: any, index: integer)
---@param opts? { format?: string, mode?: ward.script.Mode }
---@return boolean changed
function script.edit(path, fn, opts) end

-- Lines and blocks

---Makes sure that a file has the line. With `replace`, it takes the place of the lines that match that Lua pattern.
---@param path ward.PathLike
---@param line string
---@param opts? { replace?: string }
---@return boolean changed
function script.ensure_line(path, line, opts) end

---Removes the lines that match a Lua pattern.
---@param path ward.PathLike
---@param pattern string
---@return boolean changed
function script.remove_lines(path, pattern) end

---Keeps `text` between `# BEGIN name` and `# END name`. `false` removes the block.
---@param path ward.PathLike
---@param name string
---@param text string|false
---@param opts? { comment?: string }
---@return boolean changed
function script.ensure_block(path, name, text, opts) end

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
