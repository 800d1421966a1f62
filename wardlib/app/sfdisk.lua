local command = require("wardlib.util.wrapper.command")
local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local read_only = require("wardlib.util.read_only")
local script = require("wardlib.util.sfdisk.script")
local T = require("wardlib.util.wrapper.types")
local translate = require("wardlib.util.sfdisk.translate")

local LOCK_MODES = { [true] = true, yes = true, [false] = "no", no = "no", nonblock = "nonblock" }

local LOCK = T.single("bool, `yes`, `no` or `nonblock`", 'boolean|"yes"|"no"|"nonblock"', function(value, name)
  return LOCK_MODES[value] or T.mismatch(name, "boolean or one of: 'yes','no','nonblock'", value)
end)

local DEVICE = T.single("word", "string", function(value, name)
  if T.word.check(value, name):find("[\t-\r]") then
    raise(("%s must not contain whitespace: %s"):format(name, value))
  end
  return value
end)

local SPEC = T.single("Spec", "wardlib.app.sfdisk.Spec", function(value) return value end)

local SPEC_OR_TEXT = T.single("Spec or string", SPEC.lua .. "|string", SPEC.check)

local OPTIONS = {
  title = "OPTIONS",
  { "force", "--force" },
  { "no_reread", "--no-reread" },
  { "no_act", "--no-act" },
  { "quiet", "--quiet" },
  { "lock", "--lock={}", LOCK, bare = "--lock", note = "`true` and `yes` wait for the lock; `false` is `no`" },
  { "wipe", "--wipe {}", T.str, note = "`auto`, `never` or `always`" },
  { "label", "--label {}", T.str, note = "the script's own label wins" },
  { "sector_size", "--sector-size {}", T.positive, note = "util-linux 2.38 lacks it" },
  core.EXTRA,
}

---@param bin string
---@return boolean
local function has_sector_size_option(bin)
  local help = read_only(command.new(bin, { "--help" })):output()
  return (help.stdout or ""):find("--sector-size", 1, true) ~= nil
end

---@param args table
---@param opts table
---@param bin string
---@return ward.process.Pipeline
local function apply(args, opts, bin)
  local text = translate.script(args.spec_or_text, opts.label)
  if opts.sector_size and not has_sector_size_option(bin) then
    text = translate.with_header(text, "sector-size", opts.sector_size)
    opts.sector_size = nil
  end
  local words = command.words(OPTIONS, args, opts)
  words[#words + 1] = args.device
  return command.new("printf", { "%s", text }) | command.new(bin, words)
end

return core.define({
  name = "Sfdisk",
  summary = "Reads and writes partition tables. [Partitioning](../partitioning.md) explains scripts and `apply`.",
  example = 'Sfdisk.json("disk.img")',
  programs = { bin = "sfdisk" },
  also_in = { "/usr/local/sbin", "/usr/sbin", "/sbin" },
  notes = { "`device` may be an image file. It may contain spaces, but no other whitespace." },
  types = { device = DEVICE, spec = SPEC, spec_or_text = SPEC_OR_TEXT },
  classes = {
    {
      name = "Spec",
      fields = {
        { "label?", "string", "the kind of table: `gpt` or `dos`" },
        { "label_id?", "string", "the disk's identifier" },
        { "unit?", "string", "sfdisk knows only `sectors`" },
        { "first_lba?", "integer", "the first usable sector of a GPT" },
        { "last_lba?", "integer", "the last usable sector of a GPT" },
        { "extra_header?", "table<string, string|integer|boolean>", "more headers; `true` is `yes`, `false` none" },
        { "partitions", "wardlib.app.sfdisk.Partition[]", "in order; may be empty" },
      },
    },
    {
      name = "Partition",
      fields = {
        { "start?", "integer|string", "a sector, or an offset such as `1M`; left out, the next free one" },
        { "size?", "integer|string", "sectors, or a size such as `20G`; left out or `+`, all the rest" },
        { "type?", "string", "a GUID, a DOS number, a letter, a name or, in `apply`, a gdisk code" },
        { "uuid?", "string", "GPT only" },
        { "name?", "string", "GPT only; at most 36 characters" },
        { "attrs?", "string", "GPT attributes, separated by spaces" },
        { "bootable?", "boolean", "DOS's boot flag; `apply` turns it into the GPT attribute" },
        { "extra?", "table<string, string|integer|boolean>", "more fields; `true` is the bare key, `false` none" },
      },
    },
  },
  read_only = { json = {}, dump = {}, list = {} },
  functions = {
    { "apply(device: device, spec_or_text: spec_or_text, opts?)",
      "Gives the pipeline that writes a table: `printf %s SCRIPT` into `write(device, opts)`.",
      program = "bin", options = { OPTIONS }, returns = "ward.process.Pipeline", call = apply },
    { "script(spec: spec)", "Gives the text of a script. It needs no sfdisk.",
      returns = "string", call = function(args) return script.render("Sfdisk.script: ", args.spec) end },
    { "json(device: device, opts?)", "Prints the table as JSON, under the key `partitiontable`.",
      argv = { OPTIONS, "--json {device}" } },
    { "dump(device: device, opts?)", "Prints the table as a script.", argv = { OPTIONS, "--dump {device}" } },
    { "list(device: device, opts?)", "Prints the table for people.", argv = { OPTIONS, "--list {device}" } },
    { "write(device: device, opts?)", "Applies the script on stdin, as it is.", argv = { OPTIONS, "{device}" } },
    { "cmd(argv?: array, opts?)", "Passes `argv` on, after the options.", argv = { OPTIONS, "{argv...}" } },
  },
})
