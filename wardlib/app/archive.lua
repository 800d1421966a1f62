local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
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

---`host:/path` is left to tar, since a script can hardly mean anything else by it.
---@param path string
---@return boolean
local function has_colon_in_name(path)
  return operands.has_host(path) and not path:find("^[^/:]+:/")
end

-- tar reads `\t` in the name of an input or of `to` as a tab. Names such as `mnt-my\x2ddisk.mount` hold backslashes.
local LITERALLY = {
  shown = "[--no-unquote]",
  words = function(args, opts)
    return table.concat(args.inputs or { opts.to }):find("\\", 1, true) and { "--no-unquote" } or {}
  end,
}

local LOCAL = {
  when = "the archive is a local file",
  judge = function(args) return not operands.has_host(args.archive_path) end,
}

return core.define({
  name = "Archive",
  summary = "Creates, lists and unpacks tar archives.",
  example = 'Archive.create("site.tar.gz", { "public" }, { compression = "gz" })',
  programs = { bin = "tar" },
  notes = {
    "tar takes the part of an archive's name before a colon for a host, so `backup-12:30.tar` is written as "
      .. "`./backup-12:30.tar`. Only `host:/path` stays remote. The archive `-` is stdin or stdout.",
    "An input that starts with `-` gets `./` in front [if it is a "
      .. "file](README.md#names-that-programs-misread). A name with a backslash adds GNU tar's `--no-unquote`.",
  },
  types = { inputs = INPUTS, archive = operands.file(has_colon_in_name) },
  read_only = { list = LOCAL },
  functions = {
    { "create(archive_path: archive, inputs: inputs, opts?)", "Packs files into a new archive.",
      argv = { "-c", OPTIONS, { "dir", "-C {}", T.str }, LITERALLY, core.EXTRA, "-f {archive_path}", "{inputs...}" },
      prepare = function(args, opts) operands.mark_files(args.inputs, operands.is_option, opts.dir) end },
    { "extract(archive_path: archive, opts?)", "Unpacks an archive.",
      argv = { "-x", OPTIONS, LITERALLY, core.EXTRA, "-f {archive_path}", DESTINATION } },
    { "list(archive_path: archive, opts?)", "Prints the names in an archive.",
      argv = { "-t", OPTIONS, core.EXTRA, "-f {archive_path}" } },
  },
})
