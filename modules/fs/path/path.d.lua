---@meta ward.fs.path

---An immutable path. Two are equal if their parts are.
---@class ward.fs.Path
local Path = {}

---A longer path. An absolute segment replaces this one.
---@nodiscard
---@param segment ward.PathLike
---@return ward.fs.Path
function Path:join(segment) end

---Without `.` or spare slashes, and with each `name/..` folded.
---@nodiscard
---@return ward.fs.Path
function Path:normalize() end

---Whether it is absolute.
---@return boolean
function Path:is_abs() end

---The components.
---@return string[]
function Path:parts() end

---All but the last component.
---@return string
function Path:dirname() end

---The last component.
---@return string
function Path:basename() end

---Both halves.
---@return string dirname
---@return string basename
function Path:split() end

---What follows the last dot of the name.
---@return string?
function Path:extname() end

---The name without its extension.
---@return string?
function Path:stem() end

---The text.
---@return string
function Path:as_string() end

---@class ward.fs.path
local path = {}

---A path with exactly this text.
---@nodiscard
---@param text ward.PathLike
---@return ward.fs.Path
function path.new(text) end

---The task's working directory.
---@nodiscard
---@return ward.fs.Path
function path.cwd() end

---Joins two parts.
---@nodiscard
---@param a ward.PathLike
---@param b ward.PathLike
---@return ward.fs.Path
function path.join(a, b) end

return path
