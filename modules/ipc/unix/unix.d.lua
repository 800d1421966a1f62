---@meta ward.ipc.unix

---@class ward.UnixStream
---@field closed boolean
---@field read fun(self: ward.UnixStream, size?: integer): string?, string?
---@field wait fun(self: ward.UnixStream, size?: integer): string?, string?
---@field read_exact fun(self: ward.UnixStream, size: integer): string?, string?
---@field write fun(self: ward.UnixStream, bytes: string): integer?, string?
---@field write_all fun(self: ward.UnixStream, bytes: string): true?, string?
---@field shutdown fun(self: ward.UnixStream): nil, string?
---@field close fun(self: ward.UnixStream): true
---@overload fun(size?: integer): string?, string?

---@class ward.UnixListener
---@field accept fun(self: ward.UnixListener): ward.UnixStream?, string?
---@field close fun(self: ward.UnixListener): boolean

---@class ward.ListenOptions
---@field backlog? integer
---@field mode? ward.fs.Mode
---@field owner? integer
---@field group? integer
---@field mkdir? boolean
---@field unlink? boolean
---@field unlink_on_close? boolean

---@class ward.ipc.unix
local unix = {}

---@param path ward.PathLike
---@return ward.UnixStream
function unix.connect(path) end

---@param path ward.PathLike
---@param options? ward.ListenOptions
---@return ward.UnixListener
function unix.listen(path, options) end

return unix
