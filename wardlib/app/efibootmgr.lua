local core = require("wardlib.util.wrapper.core")
local raise = require("wardlib.util.raise")
local T = require("wardlib.util.wrapper.types")

local HEX = T.single("hex", "integer|string", function(value, name)
  if type(value) == "number" then
    return ("%04X"):format(tonumber(T.range(0, 0xFFFF).check(value, name)))
  elseif type(value) ~= "string" or not value:find("^%x%x?%x?%x?$") then
    T.mismatch(name, "an integer from 0 to 65535, or 1 to 4 hex digits", value)
  end
  return ("0"):rep(4 - #value) .. value:upper()
end)

local ORDER = T.single("str or array of hex", "string|(integer|string)[]", function(value, name)
  if type(value) == "table" then
    return table.concat(T.items(value, name, HEX), ",")
  elseif T.str.check(value, name):find("%s") then
    raise(("%s must not contain whitespace: %s"):format(name, value))
  end
  return value
end)

local OPTIONS = {
  title = "OPTIONS",
  { "bin", "", T.str, note = "the program, for this call only" },
  { "verbose", "-v" },
  { "quiet", "-q" },
  { "remove_dups", "-D" },
  { "write_signature", "-w" },
  { "driver", "-r" },
  { "sysprep", "-y" },
  { "full_dev_path", "--full-dev-path" },
  { "file_dev_path", "--file-dev-path" },
  { "unicode", "-u" },
  { "bootnum", "-b {}", HEX },
  { "active", "-a" },
  { "inactive", "-A" },
  { "delete_bootnum", "-B" },
  { "create", "-c" },
  { "create_only", "-C" },
  { "disk", "-d {}", T.token },
  { "part", "-p {}", T.positive },
  { "loader", "-l {}", T.str },
  { "label", "-L {}", T.str },
  { "bootnext", "-n {}", HEX },
  { "delete_bootnext", "-N" },
  { "bootorder", "-o {}", ORDER, note = "an array is joined with commas" },
  { "delete_bootorder", "-O" },
  { "timeout", "-t {}", T.count },
  { "delete_timeout", "-T" },
  { "append_binary_args", "-@ {}", T.str },
  core.EXTRA,
}

---@param signature string
---@param doc string
---@param set? table<string, any>
---@param from? table<string, string>
---@return wardlib.wrapper.Function
local function efibootmgr(signature, doc, set, from)
  return { signature, doc, argv = { OPTIONS }, set = set, from = from, choose = function(_, opts) return opts.bin end }
end

local OF_LISTING = { bin = true, verbose = true, quiet = true, driver = true, sysprep = true, unicode = true }

local LISTS = {
  when = "its only options are `bin`, `verbose`, `quiet`, `driver`, `sysprep` and `unicode`",
  judge = function(_, opts)
    for name in pairs(opts) do
      if not OF_LISTING[name] then
        return false
      end
    end
    return true
  end,
}

return core.define({
  name = "Efibootmgr",
  summary = "Manages UEFI boot entries.",
  example = 'Efibootmgr.set_bootorder({ 3, "1a" })',
  programs = { bin = "efibootmgr" },
  notes = {
    "A hex is an integer from 0 to 65535 or a string of 1 to 4 hex digits. It is written as four digits.",
    "`create_entry` also adds the entry to the boot order, and without `disk` it points at `/dev/sda`. Every "
      .. "function does what its options say, `list` too.",
  },
  types = { hex = HEX, order = ORDER },
  read_only = { cmd = LISTS, list = LISTS },
  functions = {
    efibootmgr("cmd(opts?)", "Does what the options say."),
    efibootmgr("list(opts?)", "Lists the entries."),
    efibootmgr("create_entry(opts)", "Adds an entry.", { create = true }),
    efibootmgr("delete(bootnum: hex, opts?)", "Removes an entry.", { delete_bootnum = true }, { bootnum = "bootnum" }),
    efibootmgr("set_bootnext(bootnum?: hex, opts?)", "Picks the entry for the next boot.",
      { bootnext = false }, { bootnext = "bootnum" }),
    efibootmgr("set_bootorder(order?: order, opts?)", "Sets the boot order.",
      { bootorder = false }, { bootorder = "order" }),
    efibootmgr("set_timeout(seconds?: count, opts?)", "Sets the boot menu's timeout.",
      { timeout = false }, { timeout = "seconds" }),
    efibootmgr("delete_bootnext(opts?)", "Forgets the entry for the next boot.", { delete_bootnext = true }),
    efibootmgr("delete_bootorder(opts?)", "Forgets the boot order.", { delete_bootorder = true }),
    efibootmgr("delete_timeout(opts?)", "Forgets the timeout.", { delete_timeout = true }),
  },
})
