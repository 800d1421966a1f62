---@meta ward.module

---@class ward.BindingOptions
---@field name? string default: from the URL
---@field force? boolean let the name move to another entry

---@class ward.ModuleGitOptions: ward.BindingOptions, ward.CheckoutOptions

---@class ward.ModuleUrlOptions: ward.BindingOptions, ward.DownloadOptions

---@class ward.ModuleResult
---@field ok boolean
---@field name string
---@field require string
---@field id string
---@field path string
---@field store_path string
---@field err? string

---@class ward.module
local module = {}

---@return string
function module.dir() end

---@nodiscard
---@param url ward.PathLike
---@param options? ward.ModuleGitOptions
---@return ward.ModuleResult
function module.git(url, options) end

---@nodiscard
---@param url string
---@param options? ward.ModuleUrlOptions
---@return ward.ModuleResult
function module.url(url, options) end

return module
