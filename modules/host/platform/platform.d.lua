---@meta ward.host.platform

---@class ward.host.PlatformInfo
---@field os string
---@field arch string
---@field platform string
---@field is_linux boolean
---@field is_macos boolean
---@field is_windows boolean
---@field is_bsd boolean
---@field is_unix boolean
---@field version string
---@field release string
---@field hostname string
---@field endianness "little"|"big"
---@field exe_suffix string
---@field path_sep string
---@field env_sep string
---@field newline string
---@field shell string[]

---@class ward.host.platform
local platform = {}

---Such as "linux", "macos" or "windows".
---@return string
function platform.os() end

---Such as "x86_64" or "aarch64".
---@return string
function platform.arch() end

---Such as "linux-x86_64".
---@return string
function platform.platform() end

---Whether this is Linux.
---@return boolean
function platform.is_linux() end

---Whether this is macOS.
---@return boolean
function platform.is_macos() end

---Whether this is Windows.
---@return boolean
function platform.is_windows() end

---Whether this is a BSD other than macOS.
---@return boolean
function platform.is_bsd() end

---Whether this is Linux, macOS or a BSD.
---@return boolean
function platform.is_unix() end

---The OS's name, for people.
---@return string
function platform.version() end

---The kernel's release.
---@return string
function platform.release() end

---The machine's name.
---@return string
function platform.hostname() end

---The byte order.
---@return "little"|"big"
function platform.endianness() end

---The ending of a program's name.
---@return string
function platform.exe_suffix() end

---What separates the names in a path.
---@return string
function platform.path_sep() end

---What separates the directories in `PATH`.
---@return string
function platform.env_sep() end

---The line ending.
---@return string
function platform.newline() end

---The words that run a command line.
---@return string[]
function platform.shell() end

---The results of all the other functions.
---@return ward.host.PlatformInfo
function platform.info() end

return platform
