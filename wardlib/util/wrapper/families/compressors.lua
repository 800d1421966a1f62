-- What gzip and xz have in common.

local core = require("wardlib.util.wrapper.core")

local compressors = {}

compressors.MODE = { { "decompress", "-d" }, { "keep", "-k" }, { "force", "-f" }, { "stdout", "-c" } }
compressors.VERBOSITY = { { "verbose", "-v" }, { "quiet", "-q" } }

---@param options wardlib.wrapper.Group
---@return wardlib.wrapper.Function[]
function compressors.functions(options)
  local argv = { options, "-- {paths...}" }
  return {
    { "run(paths: list, opts?)", "Compresses or decompresses, as the options say.", argv = argv },
    { "compress(paths: list, opts?)", "Compresses files.", argv = argv, set = { decompress = false } },
    { "decompress(paths: list, opts?)", "Decompresses files.", argv = argv, set = { decompress = true } },
    core.raw(options),
  }
end

return compressors
