---@meta ward.fs

---@alias ward.PathLike string|ward.fs.Path

---A path in which wildcards count.
---@alias ward.fs.Glob string

---The permission bits, or a string: octal ("644") or symbolic ("u+x,go-w").
---@alias ward.fs.Mode integer|string

---"user", "user:group" or ":group", by name or number.
---@alias ward.fs.Owner string|integer

---@class ward.fs.Result
---@field ok boolean
---@field changed? boolean only with `if_changed`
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
---@field append? boolean the same as `mode = "append"`
---@field permissions? ward.fs.Mode the file's mode
---@field owner? ward.fs.Owner
---@field parents? boolean make the missing directories above it
---@field if_changed? boolean leave a file alone that is as asked
---@field binary? boolean has no effect: any bytes are written as they are

---@class ward.fs.GlobOptions
---@field cwd? ward.PathLike where the pattern starts; it is no pattern itself
---@field exclude? string[] globs; one without a `/` matches a name at any depth
---@field hidden? boolean whether wildcards match a leading dot; true by default
---@field braces? boolean expand `{a,b}`
---@field skip_unreadable? boolean warn of a directory that may not be read, and go on

---@class ward.fs.ChownOptions
---@field recursive? boolean
---@field force? boolean pass over a symlink, and go on after a failure
---@field follow? boolean false gives symlinks themselves the new owner
---@field if_changed? boolean leave an entry alone that is as asked

---@class ward.fs.CopyOptions
---@field force? boolean replace whatever is at `to`
---@field recursive? boolean copy a tree
---@field exclude? string[] globs; one without a `/` matches a name at any depth
---@field mode? ward.fs.Mode for the files
---@field owner? ward.fs.Owner
---@field umask? boolean what is new follows the umask, and a replaced file keeps its mode
---@field if_changed? boolean leave a file alone that is as asked

---@class ward.fs.Lock
local Lock = {}

---Gives the lock up. A second call does nothing.
function Lock:unlock() end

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
---@param pattern ward.fs.Glob
---@param opts? ward.fs.GlobOptions
---@return string[]
function fs.glob(pattern, opts) end

---The content, which must be UTF-8 unless the mode is binary. Raises on failure.
---@param path ward.PathLike
---@param opts? { mode?: "text"|"binary" }
---@return string
function fs.read(path, opts) end

---Writes a file, creating it if needed.
---@nodiscard
---@see ward.script.write
---@param path ward.PathLike
---@param data? string|number|boolean|integer[]|ward.fs.Path
---@param opts? ward.fs.WriteOptions
---@return ward.fs.Result
function fs.write(path, data, opts) end

---Makes a directory, unless there is one. `force`, from 0.x, has no effect.
---@nodiscard
---@see ward.script.mkdir
---@param path ward.PathLike
---@param opts? { recursive?: boolean, mode?: ward.fs.Mode, umask?: boolean, owner?: ward.fs.Owner, force?: boolean }
---@return ward.fs.Result
function fs.mkdir(path, opts) end

---Creates a file, or sets its times to now.
---@nodiscard
---@param path ward.PathLike
---@param opts? { recursive?: boolean }
---@return ward.fs.Result
function fs.touch(path, opts) end

---Makes a private temporary directory, which the caller must remove.
---@param prefix? string
---@return string
function fs.tempdir(prefix) end

---Removes an entry, never through a symlink.
---@nodiscard
---@see ward.script.remove
---@param path ward.PathLike
---@param opts? { recursive?: boolean, force?: boolean }
---@return ward.fs.Result
function fs.rm(path, opts) end

---Removes anything but a directory. A missing path is fine.
---@nodiscard
---@see ward.script.remove
---@param path ward.PathLike
---@param opts? { force?: boolean } from 0.x; it has no effect
---@return ward.fs.Result
function fs.unlink(path, opts) end

---Sets the permission bits.
---@nodiscard
---@see ward.script.chmod
---@param path ward.PathLike
---@param mode ward.fs.Mode
---@param opts? { recursive?: boolean, force?: boolean, if_changed?: boolean }
---@return ward.fs.Result
function fs.chmod(path, mode, opts) end

---Sets the owner: `(path, uid, gid, opts)`, or `(path, "user:group", opts)`.
---@nodiscard
---@see ward.script.chown
---@param path ward.PathLike
---@param uid ward.fs.Owner
---@param gid? integer|ward.fs.ChownOptions
---@param opts? ward.fs.ChownOptions
---@return ward.fs.Result
function fs.chown(path, uid, gid, opts) end

---Copies the content and the mode of a regular file or, with `recursive`, of a tree.
---@nodiscard
---@see ward.script.copy
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? ward.fs.CopyOptions
---@return ward.fs.Result
function fs.copy(from, to, opts) end

---Renames within a file system.
---@nodiscard
---@see ward.script.move
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.rename(from, to, opts) end

---Renames, or carries the entry to another file system.
---@nodiscard
---@see ward.script.move
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.move(from, to, opts) end

---Makes `to` a hard link of `from`.
---@nodiscard
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.link(from, to, opts) end

---Makes `to` a symlink whose text is `from`.
---@nodiscard
---@see ward.script.symlink
---@param from ward.PathLike
---@param to ward.PathLike
---@param opts? { force?: boolean }
---@return ward.fs.Result
function fs.symlink(from, to, opts) end

---Takes the lock that `flock(1)` takes, until the run ends or it is unlocked. Raises if it is held.
---@param path ward.PathLike
---@param opts? { wait?: ward.Dur }
---@return ward.fs.Lock
function fs.lock(path, opts) end

---Changes the task's working directory, only for the call of `fn` if given. Raises on failure.
---@param dir ward.PathLike
---@param fn? function
---@return any ... the results of `fn`
function fs.cd(dir, fn) end

return fs
