---@meta ward.fs

---@alias ward.PathLike string|ward.fs.Path

---@class ward.fs.Result
---@field ok boolean
---@field err? string

---@class ward.fs.Stat
---@field type "file"|"dir"|"symlink"|"fifo"|"socket"|"block_device"|"char_device"
---@field size integer
---@field mode integer permission bits, 0 to 4095
---@field uid integer
---@field gid integer
---@field nlink integer
---@field mtime number seconds since 1970
---@field atime number

---@class ward.fs.ListOptions
---@field recursive? boolean
---@field depth? integer levels to list; 0 for all
---@field files? boolean keep only what is not a directory
---@field dirs? boolean keep only directories
---@field regex? string keep the paths that contain a match

---@class ward.fs.WriteOptions
---@field mode? "overwrite"|"append"|"prepend"|"binary"
---@field atomic? boolean leave the old content or the new, whatever happens
---@field permissions? integer the file's mode

---@class ward.fs
---@field path ward.fs.path
local fs = {}

---Whether there is any entry, even a dangling symlink.
---@param path ward.PathLike
---@return boolean
function fs.is_exists(path) end

---Whether it leads to a regular file.
---@param path ward.PathLike
---@return boolean
function fs.is_file(path) end

---Whether it leads to a directory.
---@param path ward.PathLike
---@return boolean
function fs.is_dir(path) end

---Whether it is a symlink.
---@param path ward.PathLike
---@return boolean
function fs.is_symlink(path) end

---Whether it is a symlink.
---@param path ward.PathLike
---@return boolean
function fs.is_link(path) end

---Whether it is a block device.
---@param path ward.PathLike
---@return boolean
function fs.is_block_device(path) end

---Whether it is a character device.
---@param path ward.PathLike
---@return boolean
function fs.is_char_device(path) end

---Whether it is a FIFO.
---@param path ward.PathLike
---@return boolean
function fs.is_fifo(path) end

---Whether it is a socket.
---@param path ward.PathLike
---@return boolean
function fs.is_socket(path) end

---Whether its mode has an execute bit.
---@param path ward.PathLike
---@return boolean
function fs.is_executable(path) end

---Whether it can be opened or listed.
---@param path ward.PathLike
---@return boolean
function fs.is_readable(path) end

---Whether it can be written, or a file made in it.
---@param path ward.PathLike
---@return boolean
function fs.is_writable(path) end

---Describes an entry; nil if it is missing.
---@param path ward.PathLike
---@param opts? { follow?: boolean }
---@return ward.fs.Stat?
function fs.stat(path, opts) end

---The text of a symlink.
---@param path ward.PathLike
---@return string?
function fs.readlink(path) end

---The absolute path with every symlink resolved; nil if it is missing.
---@param path ward.PathLike
---@return string?
function fs.realpath(path) end

---All but the last component; "" for a bare name.
---@param path ward.PathLike
---@return string
function fs.dirname(path) end

---The last component.
---@param path ward.PathLike
---@return string
function fs.basename(path) end

---Joins the parts. An absolute one drops all before it.
---@param first ward.PathLike
---@param ... ward.PathLike
---@return string
function fs.join(first, ...) end

---The entries of a directory, each behind `path`.
---@param path ward.PathLike
---@param opts? ward.fs.ListOptions
---@return string[]
function fs.list(path, opts) end

---The paths that match `*`, `?`, `[set]` and `**`.
---@param pattern string
---@return string[]
function fs.glob(pattern) end

---The content, which must be UTF-8 unless the mode is binary. Raises on failure.
---@param path ward.PathLike
---@param opts? { mode?: "text"|"binary" }
---@return string
function fs.read(path, opts) end

---Writes a file, creating it if needed.
---@param path ward.PathLike
---@param data? string|number|boolean|integer[]|ward.fs.Path
---@param opts? ward.fs.WriteOptions
---@return ward.fs.Result
function fs.write(path, data, opts) end

---Makes a directory, unless there is one.
---@param path ward.PathLike
---@param opts? { recursive?: boolean, mode?: integer }
---@return ward.fs.Result
function fs.mkdir(path, opts) end

---Creates a file, or sets its times to now.
---@param path ward.PathLike
---@param opts? { recursive?: boolean }
---@return ward.fs.Result
function fs.touch(path, opts) end

---Makes a private temporary directory, which the caller must remove.
---@param prefix? string
---@return string
function fs.tempdir(prefix) end

---Removes an entry, never through a symlink.
---@param path ward.PathLike
---@param opts? { recursive?: boolean, force?: boolean }
---@return ward.fs.Result
function fs.rm(path, opts) end

---Removes anything but a directory. A missing path is fine.
---@param path ward.PathLike
---@return ward.fs.Result
function fs.unlink(path) end

---Sets the permission bits.
---@param path ward.PathLike
---@param mode integer
---@param opts? { recursive?: boolean, force?: boolean }
---@return ward.fs.Result
function fs.chmod(path, mode, opts) end

---Sets the owner. With `follow = false`, that of symlinks too.
---@param path ward.PathLike
---@param uid integer
---@param gid integer
---@param opts? { recursive?: boolean, force?: boolean, follow?: boolean }
---@return ward.fs.Result
function fs.chown(path, uid, gid, opts) end

---Copies the content and the mode of a regular file.
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.copy(from, to, opts) end

---Renames within a file system.
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.rename(from, to, opts) end

---Renames, or carries a regular file to another file system.
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.move(from, to, opts) end

---Makes `to` a hard link of `from`.
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.link(from, to, opts) end

---Makes `to` a symlink whose text is `from`.
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.symlink(from, to, opts) end

---Changes the task's working directory, only for the call of `fn` if given. Raises on failure.
---@param dir ward.PathLike
---@param fn? function
---@return any ... the results of `fn`
function fs.cd(dir, fn) end

return fs
