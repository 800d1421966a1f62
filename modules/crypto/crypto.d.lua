---@meta ward.crypto

---@class ward.crypto
local crypto = {}

---The SHA-256 of some bytes.
---@param data string|number
---@return string hex
function crypto.sha256(data) end

---The SHA-256 of a file. Raises if it cannot be read.
---@param path ward.PathLike
---@return string hex
function crypto.sha256_file(path) end

---The SHA-1 of some bytes.
---@param data string|number
---@return string hex
function crypto.sha1(data) end

---The SHA-1 of a file. Raises if it cannot be read.
---@param path ward.PathLike
---@return string hex
function crypto.sha1_file(path) end

---The MD5 of some bytes.
---@param data string|number
---@return string hex
function crypto.md5(data) end

---The MD5 of a file. Raises if it cannot be read.
---@param path ward.PathLike
---@return string hex
function crypto.md5_file(path) end

return crypto
