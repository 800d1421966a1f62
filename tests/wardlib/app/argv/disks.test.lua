local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: disks")
local on, X = harness.on, { "--x" }

wrapper("blkid", "Blkid", function(W, is, refuses)
  is(W.id({ "a", "b" }, on("probe wipe_cache garbage_collect",
    { output = "value", tags = { "UUID", "TYPE" }, match = { "TYPE=ext4" }, extra = X })),
    "blkid -p -c /dev/null -g -o value -s UUID -s TYPE -t TYPE=ext4 --x a b")
  is(W.id(nil, on("wipe_cache", { cache_file = "c" })), "blkid -c c")
  is(W.by_label("l"), "blkid -L l")
  is(W.by_uuid("u"), "blkid -U u")
  refuses("match", W.id, nil, { match = { "A=1", "B=2" } })
  refuses("label", W.by_label, "-l")
end)

wrapper("cfdisk", "Cfdisk", function(W, is, refuses)
  is(W.edit("d", on("zero read_only", { color = "never", sector_size = 512, extra = X })),
    "cfdisk --color=never --sector-size 512 --zero --read-only --x d")
  refuses("device", W.edit, "a b")
  refuses("sector_size", W.edit, "d", { sector_size = 0 })
end)

wrapper("efibootmgr", "Efibootmgr", function(W, is, refuses)
  is(W.cmd(on("verbose quiet remove_dups write_signature driver sysprep full_dev_path file_dev_path unicode active "
    .. "inactive delete_bootnum create create_only delete_bootnext delete_bootorder delete_timeout", {
    bootnum = 10, disk = "d", part = 1, loader = "l", label = "L", bootnext = "1a", bootorder = "1,b", timeout = 0,
    append_binary_args = "f", extra = X,
  })), "efibootmgr -v -q -D -w -r -y --full-dev-path --file-dev-path -u -b 000A -a -A -B -c -C -d d -p 1 -l l -L L "
    .. "-n 001A -N -o 1,b -O -t 0 -T -@ f --x")
  is(W.list({ bin = "other" }), "other")
  is(W.set_bootnext(65535, { bootnext = 1 }), "efibootmgr -n FFFF")
  is(W.set_bootnext(nil, { bootnext = 1 }), "efibootmgr")
  is(W.set_bootorder({ 1, "ff", 2.0 }), "efibootmgr -o 0001,00FF,0002")
  is(W.set_bootorder({}), { "efibootmgr", "-o", "" })
  is(W.set_timeout(5), "efibootmgr -t 5")
  is(W.delete_bootnext(), "efibootmgr -N")
  is(W.delete_bootorder(), "efibootmgr -O")
  is(W.delete_timeout(), "efibootmgr -T")
  is(W.delete("3"), "efibootmgr -b 0003 -B")
  is(W.create_entry({ disk = "d" }), "efibootmgr -c -d d")
  for _, bad in ipairs({ -1, 65536, 1.5, "", "12345", "g" }) do
    refuses("bootnum", W.delete, bad)
  end
  refuses("opts", W.create_entry)
  refuses("order", W.set_bootorder, "1, 2")
end)

wrapper("lsblk", "Lsblk", function(W, is, refuses)
  is(W.list({ "a", "b" }, on("json bytes paths fs all nodeps list noheadings",
    { sort = "SIZE", output = { "NAME", "SIZE" }, extra = X })),
    "lsblk -J -b -p -f -a -d -l -n --sort SIZE -o NAME,SIZE --x a b")
  is(W.list(nil, on("raw", { output = "NAME" })), "lsblk -r -o NAME")
  is(W.list(nil, on("tree")), "lsblk --tree")
  for _, pair in ipairs({ "json raw", "list raw", "list tree", "raw tree" }) do
    refuses("mutually exclusive", W.list, nil, on(pair))
  end
end)

wrapper("mkfs", "Mkfs", function(W, is, refuses)
  for _, fstype in ipairs({ "ext4", "xfs", "btrfs", "vfat", "f2fs" }) do
    is(W[fstype]("d", { extra = X }), "mkfs." .. fstype .. " --x d")
  end
  is(W.format("ext2", "d", { bin = "mke2fs", extra = X }), "mke2fs --x d")
  local env = require("ward.env")
  env.is_in_path = function(name) return name == "mkfs" end
  is(W.format("ext2", "d", { extra = X }), "mkfs -t ext2 --x d")
  is(W.xfs("d"), "mkfs -t xfs d")
  refuses("mkfs binary not found in PATH: mke2fs", W.ext4, "d", { bin = "mke2fs" })
  env.is_in_path = function(name) return name == "mkfs.ext2" end
  is(W.format("ext2", "d"), "mkfs.ext2 d")
  refuses("mkfs binary not found in PATH: mkfs", W.ext4, "d")
  refuses("fstype", W.format, "-t", "d")
  refuses("device", W.format, "ext2", "a b")
end)

wrapper("mount", "Mount", function(W, is, refuses)
  is(W.mount("s", "t", on("verbose fake bind rbind move readonly",
    { fstype = "ext4", options = { "a", "b" }, extra = X })),
    "mount -v -f --bind --rbind --move -t ext4 -o a,b,ro --x s t")
  is(W.mount(nil, "t", on("readonly")), "mount -o ro t")
  is(W.mount("s", nil, { options = "a" }), "mount -o a s")
  is(W.mount(), "mount")
  is(W.umount("t", on("lazy force recursive verbose", { extra = X })), "umount -l -f -R -v --x t")
  refuses("target", W.umount)
  refuses("source", W.mount, "-a")
end)

wrapper("sfdisk", "Sfdisk", function(W, is, refuses)
  is(W.cmd({ "--part-type", "d", 1 }, on("force no_reread no_act quiet lock",
    { wipe = "always", label = "gpt", sector_size = 2 ^ 12, extra = X })),
    "sfdisk --force --no-reread --no-act --quiet --lock --wipe always --label gpt --sector-size 4096 --x "
    .. "--part-type d 1")
  is(W.cmd(), "sfdisk")
  is(W.dump("d", { lock = "yes" }), "sfdisk --lock --dump d")
  is(W.json("d", { lock = false }), "sfdisk --lock=no --json d")
  is(W.list("d", { lock = "no" }), "sfdisk --lock=no --list d")
  is(W.write("my disk.img", { lock = "nonblock" }), { "sfdisk", "--lock=nonblock", "my disk.img" })
  is(W.script({ partitions = {} }), "\n")
  local pipeline = W.apply("d", "type=L", on("force"))
  is(pipeline[1], { "printf", "%s", "type=L\n" })
  is(pipeline[2], "sfdisk --force d")
  refuses("device must be a non-empty string", W.dump, "")
  refuses("device must not start with '-': -d", W.json, "-d")
  refuses("device must not contain whitespace: a\nb", W.apply, "a\nb", "")
  refuses("lock must be boolean or one of: 'yes','no','nonblock'", W.write, "d", { lock = "maybe" })
  refuses("wipe must be a non-empty string", W.write, "d", { wipe = true })
  refuses("label must be a non-empty string", W.write, "d", { label = "" })
  for _, size in ipairs({ 0, 512.5, "512" }) do
    refuses("sector_size must be a positive integer", W.write, "d", { sector_size = size })
  end
  refuses("extra must be an array", W.write, "d", { extra = "x" })
  refuses("argv must be an array", W.cmd, "x")
end)

wrapper("swap", "Swap", function(W, is, refuses)
  is(W.mkswap("f", on("force check", { label = "l", uuid = "u", pagesize = 4096, extra = X })),
    "mkswap -f -c -L l -U u --pagesize 4096 --x f")
  is(W.swapon({ "f", "g" }, on("all fixpgsz show noheadings raw bytes",
    { priority = -1, discard = "once", extra = X })),
    "swapon -a --fixpgsz --show --noheadings --raw --bytes -p -1 --discard=once --x f g")
  is(W.swapon(nil, { discard = "", output = { "NAME", "SIZE" } }), "swapon --discard --show=NAME,SIZE")
  is(W.swapoff("f", on("all verbose", { extra = X })), "swapoff -a -v --x f")
  is(W.status(on("raw")), "swapon --show --raw")
  is(W.disable_all(), "swapoff -a")
  refuses("discard", W.swapon, "f", { discard = true })
  refuses("pagesize", W.mkswap, "f", { pagesize = 0 })
end)

return t
