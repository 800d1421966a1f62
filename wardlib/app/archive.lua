local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local COMPRESSION_FLAGS = { gz = "-z", xz = "-J", zstd = "--zstd" }

local OPTIONS = {
  title = "OPTIONS",
  { "verbose", "-v" },
  { "compression", function(name) return { COMPRESSION_FLAGS[name] } end, T.one_of("gz", "xz", "zstd"),
    shown = "-z|-J|--zstd", note = "never guessed from the file name" },
}

local DESTINATION = { { "strip_components", "--strip-components={}", T.count }, { "to", "-C {}", T.str } }

local INPUTS = T.multiple("non-empty array of str", "string[]", function(value, name)
  if type(value) ~= "table" or value[1] == nil then
    T.mismatch(name, "a non-empty array", value)
  end
  return T.items(value, name, T.str)
end)

return core.define({
  name = "Archive",
  summary = "Creates, lists and unpacks tar archives.",
  example = 'Archive.create("site.tar.gz", { "public" }, { compression = "gz" })',
  programs = { bin = "tar" },
  types = { inputs = INPUTS },
  functions = {
    { "create(archive_path: str, inputs: inputs, opts?)", "Packs files into a new archive.",
      argv = { "-c", OPTIONS, { "dir", "-C {}", T.str }, core.EXTRA, "-f {archive_path}", "{inputs...}" } },
    { "extract(archive_path: str, opts?)", "Unpacks an archive.",
      argv = { "-x", OPTIONS, core.EXTRA, "-f {archive_path}", DESTINATION } },
    { "list(archive_path: str, opts?)", "Prints the names in an archive.",
      argv = { "-t", OPTIONS, core.EXTRA, "-f {archive_path}" } },
  },
})
