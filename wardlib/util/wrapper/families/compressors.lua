-- What gzip and xz have in common.

local core = require("wardlib.util.wrapper.core")

local compressors = {}

compressors.NOTES = {
  "The path `-` is stdin. Each file is replaced by its result, unless `keep` or `stdout` is on.",
  "`force` does more than overwrite: it also takes symlinks and files with several links.",
}

compressors.MODE = { { "decompress", "-d" }, { "keep", "-k" }, { "force", "-f" }, { "stdout", "-c" } }
compressors.VERBOSITY = { { "verbose", "-v" }, { "quiet", "-q" } }

---@param ... string the options with which the program leaves the files as they are
---@return table<string, wardlib.wrapper.ReadOnly>
function compressors.read_only(...)
  local rule = { with = { ... } }
  return { run = rule, compress = rule, decompress = rule }
end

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
