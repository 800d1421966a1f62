---@meta ward.term

---Asks each time it is waited for or called.
---@class ward.Question<T>: { wait: fun(self: ward.Question<T>): T }
---@overload fun(): any

---@class ward.ChooseOptions
---@field question string
---@field choices? string[]
---@field options? string[] Another name for `choices`.
---@field default? integer|string A position, or one of the choices.

---@class ward.ProgressOptions
---@field total? number Without one, it is a spinner.
---@field message? string
---@field width? integer The bar's cells; 40 by default, and at least 10.
---@field stream? "stdout"|"stderr" Default: stderr.

---@class ward.Progress
---@field tick fun(self: ward.Progress, n?: integer)
---@field value fun(self: ward.Progress, n?: integer): integer? Gets or sets the count.
---@field total fun(self: ward.Progress, n?: integer): integer? Gets or sets the total.
---@field message fun(self: ward.Progress, text?: string): string? Gets or sets the message.
---@field finish fun(self: ward.Progress, text?: string): true

---@class ward.term
---@field ansi table<string, string> Escape sequences by name, such as `bold`, `red` and `reset`.
local term = {}

---Writes the values, separated by tabs.
---@param ... any
---@return true
function term.print(...) end

---Writes the values, separated by tabs.
---@param ... any
---@return true
function term.eprint(...) end

---Writes the values, separated by tabs, and a newline.
---@param ... any
---@return true
function term.println(...) end

---Writes the values, separated by tabs, and a newline.
---@param ... any
---@return true
function term.eprintln(...) end

---Clears the screen.
---@return true
function term.clear() end

---@param stream? "stdin"|"stdout"|"stderr" Default: stdout.
---@return boolean
function term.isatty(stream) end

---Asks for a line. The answer is nil at the end of input.
---@nodiscard
---@param text string|{ question: string, default?: string, trim?: boolean }
---@param opts? { default?: string, trim?: boolean }
---@return ward.Question<string?>
function term.prompt(text, opts) end

---Asks for yes or no.
---@nodiscard
---@param text string|{ question: string, default?: boolean }
---@param opts? { default?: boolean }
---@return ward.Question<boolean>
function term.confirm(text, opts) end

---Asks on the terminal for a line that is not shown.
---@nodiscard
---@param text string|{ prompt: string }
---@param opts? table
---@return ward.Question<string?>
function term.password(text, opts) end

---Shows a numbered menu. The answer is the chosen string.
---@nodiscard
---@param opts ward.ChooseOptions
---@return ward.Question<string?>
function term.choose(opts) end

---@param opts? number|ward.ProgressOptions A number is the total.
---@return ward.Progress
function term.progress(opts) end

return term
