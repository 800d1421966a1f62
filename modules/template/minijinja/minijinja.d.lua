---@meta ward.template.minijinja

---@class ward.RenderOptions
---@field undefined? "strict"|"lenient"|"chainable"
---@field trim_blocks? boolean
---@field lstrip_blocks? boolean
---@field keep_trailing_newline? boolean
---@field auto_escape? boolean
---@field loader? { paths: (ward.PathLike)[] }

---@class ward.template.minijinja
local minijinja = {}

---@param source string
---@param context? table
---@param options? ward.RenderOptions
---@return string
function minijinja.render(source, context, options) end

---@param path ward.PathLike
---@param context? table
---@param options? ward.RenderOptions
---@return string
function minijinja.render_file(path, context, options) end

minijinja.render_async = minijinja.render
minijinja.render_file_async = minijinja.render_file

return minijinja
