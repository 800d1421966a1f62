local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local ONE_TOKEN = T.multiple("word, or an array of one", T.words.lua, function(value, name)
  local words = T.words.check(value, name)
  if #words > 1 then
    raise(("%s must hold one item only: blkid refuses a second -t"):format(name))
  end
  return words
end)

local OPTIONS = {
  { "probe", "-p" },
  { "wipe_cache", function(_, opts) return opts.cache_file and {} or { "-c", "/dev/null" } end,
    shown = "-c /dev/null", note = "bypasses the cache; `cache_file` wins" },
  { "garbage_collect", "-g" },
  { "cache_file", "-c {}", T.str },
  { "output", "-o {}", T.word },
  { "tags", "-s {}", T.words },
  { "match", "-t {}", ONE_TOKEN },
  core.EXTRA,
}

-- Otherwise blkid writes what it finds to its cache.
local UNCACHED = { with = { "probe", "wipe_cache" }, unless = { "garbage_collect", "cache_file" } }

return core.define({
  name = "Blkid",
  summary = "Identifies file systems on devices and image files.",
  example = 'Blkid.id("/dev/sda1", { output = "value", tags = "UUID" })',
  programs = { bin = "blkid" },
  notes = { "`garbage_collect` only cleans the cache, and prints nothing." },
  read_only = { id = UNCACHED },
  functions = {
    { "id(devices?: list, opts?)", "Prints the tags of some devices, or of all.", argv = { OPTIONS, "{devices...}" } },
    { "by_label(label: word)", "Prints the device that has a label.", argv = { "-L {label}" } },
    { "by_uuid(uuid: word)", "Prints the device that has a UUID.", argv = { "-U {uuid}" } },
  },
})
