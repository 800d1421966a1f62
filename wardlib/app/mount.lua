local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local MOUNT = {
  { "verbose", "-v" },
  { "fake", "-f" },
  { "bind", "--bind" },
  { "rbind", "--rbind" },
  { "move", "--move" },
  { "fstype", "-t {}", T.token },
  { "options", "-o {,}", T.list },
  { "readonly", "", note = "adds `ro` to `options`" },
  core.EXTRA,
}

local UMOUNT = { { "lazy", "-l" }, { "force", "-f" }, { "recursive", "-R" }, { "verbose", "-v" }, core.EXTRA }

local LISTS = {
  when = "it has no `source` and no `target`",
  judge = function(args) return not args.source and not args.target end,
}

return core.define({
  name = "Mount",
  summary = "Mounts and unmounts file systems.",
  example = 'Mount.mount("/dev/sda2", "/mnt", { options = "noatime", readonly = true })',
  programs = { mount_bin = "mount", umount_bin = "umount" },
  notes = {
    "mount splits each item of `options` at commas. A value that holds one needs double quotes, as in "
      .. "`context=\"a,b\"`, where the file system takes them. `fstype` is a list too.",
    "With only one of `source` and `target`, mount looks it up in `/etc/fstab` as either.",
  },
  read_only = { mount = LISTS },
  functions = {
    { "mount(source?: token, target?: token, opts?)", "Mounts a file system, or lists the mounted ones.",
      program = "mount_bin", argv = { MOUNT, "{source}", "{target}" },
      prepare = function(_, opts)
        if opts.readonly then
          opts.options = opts.options or {}
          table.insert(opts.options, "ro")
        end
      end },
    { "umount(target: token, opts?)", "Unmounts a file system.",
      program = "umount_bin", argv = { UMOUNT, "{target}" } },
  },
})
