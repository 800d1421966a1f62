local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = { title = "OPTIONS", { "bin", "", T.str, note = "the program, for this call only" }, core.EXTRA }

local TYPE_IF_GENERIC = {
  shown = "[-t <fstype>]",
  words = function(args, opts) return opts.bin and {} or { "-t", args.fstype } end,
}

---@param signature string
---@param doc string
---@param fstype? string where it is not a parameter
---@return wardlib.wrapper.Function
local function formatter(signature, doc, fstype)
  return {
    signature, doc,
    argv = { TYPE_IF_GENERIC, OPTIONS, "{device}" },
    choose = function(args, opts)
      args.fstype = fstype or args.fstype
      if not opts.bin and require("ward.env").is_in_path("mkfs." .. args.fstype) then
        opts.bin = "mkfs." .. args.fstype
      end
      return opts.bin
    end,
  }
end

return core.define({
  name = "Mkfs",
  summary = "Creates file systems on devices and image files.",
  example = 'Mkfs.ext4("root.img", { extra = { "-L", "root" } })',
  programs = { bin = "mkfs" },
  notes = {
    "The program is the option `bin`, else `mkfs.<fstype>` if that is in `PATH`, else `Mkfs.bin` with `-t fstype`.",
    "Whether a file system that is already there stops it depends on the program. `mkfs.ext4` asks only on a "
      .. "terminal.",
  },
  functions = {
    formatter("format(fstype: token, device: token, opts?)", "Creates a file system of any type."),
    formatter("ext4(device: token, opts?)", "Creates an ext4 file system.", "ext4"),
    formatter("xfs(device: token, opts?)", "Creates an XFS file system.", "xfs"),
    formatter("btrfs(device: token, opts?)", "Creates a Btrfs file system.", "btrfs"),
    formatter("vfat(device: token, opts?)", "Creates a FAT file system.", "vfat"),
    formatter("f2fs(device: token, opts?)", "Creates an F2FS file system.", "f2fs"),
  },
})
