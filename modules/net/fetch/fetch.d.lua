---@meta ward.net.fetch

---@class ward.DownloadOptions: ward.RequestOptions
---@field method? string default: GET
---@field max_bytes? number
---@field sha256? string 64 hexadecimal digits; a mismatch raises
---@field retries? integer attempts in all; default: 1, and 5 for a module
---@field retry_delay? integer milliseconds; default: 2000

---@class ward.FetchUrlOptions: ward.DownloadOptions
---@field into? ward.PathLike default: a new file in the temp directory
---@field progress? boolean
---@field resume? boolean take `into` for the start of the file, and keep what arrives
---@field if_changed? boolean leave `into` alone if it has the content

---@class ward.CheckoutOptions
---@field branch? string
---@field tag? string
---@field rev? string
---@field depth? integer|boolean
---@field filter_blobs? boolean default: true
---@field recursive? boolean
---@field timeout? number|string|ward.Duration seconds, for each git command
---@field max_bytes? number

---@class ward.FetchGitOptions: ward.CheckoutOptions
---@field into? ward.PathLike absent or empty; default: a new directory in the temp directory

---@class ward.FetchResponse
---@field ok boolean
---@field status integer
---@field path? string
---@field size integer
---@field err? string
---@field changed boolean
---@field is_ok fun(self: ward.FetchResponse): boolean
---@field get_status fun(self: ward.FetchResponse): integer
---@field get_path fun(self: ward.FetchResponse): string?
---@field get_size fun(self: ward.FetchResponse): integer

---@class ward.net.fetch
local fetch = {}

---@nodiscard
---@see ward.script.download
---@param url string
---@param options? ward.FetchUrlOptions
---@return ward.FetchResponse
function fetch.url(url, options) end

---@nodiscard
---@param url ward.PathLike
---@param options? ward.FetchGitOptions
---@return ward.FetchResponse
function fetch.git(url, options) end

return fetch
