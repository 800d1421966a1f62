---@meta ward.net.http

---@class ward.RequestOptions
---@field headers? table<string, string|number>
---@field timeout? number|string|ward.Duration seconds, for the whole exchange
---@field follow_redirects? boolean default: true
---@field insecure? boolean accept any certificate

---@class ward.HttpOptions: ward.RequestOptions
---@field query? table<string, string|number|boolean>
---@field allow_error? boolean return a status outside 200..299 instead of raising

---@class ward.HttpRawBodyOptions: ward.HttpOptions
---@field body? string|number sent as it is

---@class ward.HttpBodyOptions: ward.HttpRawBodyOptions
---@field json? any
---@field form? table<string, string|number>

---@class ward.HttpResponse
---@field status integer
---@field headers table<string, string> by lower-case name
---@field body string
---@field get_status fun(self: ward.HttpResponse): integer
---@field get_headers fun(self: ward.HttpResponse): table<string, string>
---@field get_body fun(self: ward.HttpResponse): string
---@field is_ok fun(self: ward.HttpResponse): boolean
---@field json fun(self: ward.HttpResponse): any
---@field header_values fun(self: ward.HttpResponse, name: string): string[]

---@class ward.net.http
local http = {}

---@param url string
---@param options? ward.HttpOptions
---@return ward.HttpResponse
function http.get(url, options) end

---@param url string
---@param options? ward.HttpOptions
---@return ward.HttpResponse
function http.head(url, options) end

---@param url string
---@param options? ward.HttpRawBodyOptions
---@return ward.HttpResponse
function http.delete(url, options) end

---@param url string
---@param options? ward.HttpRawBodyOptions
---@return ward.HttpResponse
function http.options(url, options) end

---@param url string
---@param options? ward.HttpBodyOptions
---@return ward.HttpResponse
function http.post(url, options) end

---@param url string
---@param options? ward.HttpBodyOptions
---@return ward.HttpResponse
function http.put(url, options) end

---@param url string
---@param options? ward.HttpBodyOptions
---@return ward.HttpResponse
function http.patch(url, options) end

return http
