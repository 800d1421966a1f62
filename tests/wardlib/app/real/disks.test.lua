local out = require("wardlib.tools.out")
local type_codes = require("wardlib.util.sfdisk.type_codes")
local workspace = require("tests.wardlib.app.workspace")

local Blkid = require("wardlib.app.blkid").Blkid
local Sfdisk = require("wardlib.app.sfdisk").Sfdisk

local t = require("wardlib.test.tinytest").new({ name = "real programs: disk images" })

local LINUX, EFI = "0FC63DAF-8483-4772-8E79-3D69D8477DE4", "C12A7328-F81F-11D2-BA4B-00A0C93EC93B"

local function tag(space, image, name)
  return space.run(Blkid.id(image, { probe = true, wipe_cache = true, output = "value", tags = name }))
end

t:test("mkfs and blkid", function()
  local Mkfs, space = require("wardlib.app.mkfs").Mkfs, workspace(t, "mkfs.ext4 mkfs.vfat blkid")
  local image = space.image("fs.img", "8M")
  space.run(Mkfs.ext4(image, { extra = { "-q", "-L", "my root" } }))
  t:eq(tag(space, image, "TYPE") .. tag(space, image, "LABEL"), "ext4\nmy root\n")
  image = space.image("fat.img", "8M")
  space.run(Mkfs.format("vfat", image))
  t:eq(tag(space, image, "TYPE"), "vfat\n")
end)

t:test("mkswap", function()
  local Swap, space = require("wardlib.app.swap").Swap, workspace(t, "mkswap blkid")
  local image = space.image("swap file", "1M")
  t:ok(space.try(Swap.mkswap(image, { label = "spare" })).ok)
  t:eq(tag(space, image, "TYPE") .. tag(space, image, "LABEL"), "swap\nspare\n")
end)

local function new_disk(size)
  return workspace(t, "sfdisk").image("my disk.img", size)
end

-- Applies a script, and gives the partitions that sfdisk reads back.
local function partition(image, spec, opts)
  opts = opts or {}
  -- Without this sfdisk syncs every file system of the machine, which is slow.
  opts.extra = { "--no-tell-kernel", table.unpack(opts.extra or {}) }
  local result = Sfdisk.apply(image, spec, opts):output()
  t:ok(result.ok, result.stderr)
  return out.cmd(Sfdisk.json(image)):json().partitiontable.partitions
end

local function layout(partitions)
  local lines = {}
  for index, found in ipairs(partitions) do
    lines[index] = table.concat({ found.start, found.size, found.type, found.attrs }, " ")
  end
  return lines
end

t:test("raw text with a gdisk code", function()
  local text = "label: gpt\nunit: sectors\n\nstart=2048, size=1048576, type=U\nstart=1050624, size=20971520, type=8300"
  t:deep_eq(layout(partition(new_disk("32G"), text, { force = true })),
    { "2048 1048576 " .. EFI, "1050624 20971520 " .. LINUX })
end)

t:test("a table with a bootable GPT partition", function()
  local spec = {
    label = "gpt",
    partitions = {
      { start = 2048, size = "512M", type = "U" },
      { start = 1050624, size = "20G", type = "8300", bootable = true },
    },
  }
  t:deep_eq(layout(partition(new_disk("32G"), spec, { force = true, wipe = "always" })),
    { "2048 1048576 " .. EFI, "1050624 41943040 " .. LINUX .. " LegacyBIOSBootable" })
end)

local function partition_with_zeros(sector_size)
  local spec = {
    label = "gpt",
    partitions = { { start = 2048, size = "1G", type = "U" }, { start = 0, size = 0, type = "8300" } },
  }
  return layout(partition(new_disk("32G"), spec, {
    force = true, no_reread = true, lock = "nonblock", wipe = "always", sector_size = sector_size,
    extra = { "--wipe-partitions", "always" },
  }))
end

t:test("a table with zeros for 'the rest'", function()
  t:deep_eq(partition_with_zeros(nil), { "2048 2097152 " .. EFI, "2099200 65007616 " .. LINUX })
end)

t:test("sector_size on an sfdisk that lacks the option", function()
  if workspace(t, "sfdisk").run(Sfdisk.cmd({ "--help" })):find("--sector-size", 1, true) then
    t:skip("this sfdisk has --sector-size")
  end
  t:deep_eq(partition_with_zeros(4096), { "16384 2097152 " .. EFI, "2113536 64993280 " .. LINUX })
end)

t:test("sectors on a 4 TiB disk are exact", function()
  local TIB = 1024 * 1024 * 1024 * 1024 // 512
  local partitions = partition(new_disk("4T"), {
    label = "gpt",
    partitions = { { start = 2048, size = 3 * TIB + 1 }, { start = 7814037167, size = 2 ^ 29 } },
  })
  t:deep_eq(layout(partitions), { "2048 6442450945 " .. LINUX, "7814037167 536870912 " .. LINUX })
  t:eq(math.type(partitions[2].start), "integer")
end)

t:test("names arrive as they were given", function()
  local names = { "x, size=2G", "a\nsize=2G", 'say "hi" \\x41', "größe; #1: type=8300", ("é"):rep(36) }
  local spec = { label = "gpt", partitions = {} }
  for index, name in ipairs(names) do
    spec.partitions[index] = { size = "1M", name = name }
  end
  local partitions = partition(new_disk("64M"), spec)
  t:eq(#partitions, #names)
  for index, name in ipairs(names) do
    t:eq(partitions[index].name, name)
    t:eq(partitions[index].size, 2048)
  end
end)

t:test("every gdisk code gives the GPT type that sfdisk knows by that meaning", function()
  local by_code, by_meaning = { label = "gpt", partitions = {} }, { label = "gpt", partitions = {} }
  for code, known in pairs(type_codes.KNOWN) do
    table.insert(by_code.partitions, { size = "1M", type = code })
    table.insert(by_meaning.partitions, { size = "1M", type = known.meaning })
  end
  t:eq(#by_code.partitions, 13)
  t:deep_eq(layout(partition(new_disk("64M"), by_code)), layout(partition(new_disk("64M"), by_meaning)))
end)

t:test("codes and the boot flag on a DOS table, named or found on the disk", function()
  local image = new_disk("64M")
  local partitions = { { size = "1M", type = "ef00", bootable = true }, { size = "1M", type = "8e00" } }
  for _, label in ipairs({ "dos", false }) do
    local found = partition(image, { label = label or nil, partitions = partitions })
    t:deep_eq(layout(found), { "2048 2048 ef", "4096 2048 8e" })
    t:eq(found[1].bootable, true)
  end
end)

t:test("a failing sfdisk fails the pipeline and leaves the table", function()
  local image = new_disk("64M")
  partition(image, { label = "gpt", partitions = { { size = "1M" } } })
  local before = out.cmd(Sfdisk.dump(image)):text()
  t:falsy(Sfdisk.apply(image, "label: gpt\nstart=0, type=L"):output().ok)
  t:eq(out.cmd(Sfdisk.dump(image)):text(), before)
end)

return t
