local harness = require("tests.wardlib.app.harness")

local Sfdisk = require("wardlib.app.sfdisk").Sfdisk

local t = require("wardlib.test.tinytest").new({ name = "sfdisk scripts" })

local LINUX, EFI = "0FC63DAF-8483-4772-8E79-3D69D8477DE4", "C12A7328-F81F-11D2-BA4B-00A0C93EC93B"

local function line(partition)
  return Sfdisk.script({ partitions = { partition } }):sub(1, -2)
end

local function refuses_partition(partition, fragment)
  t:raises(function() line(partition) end, fragment)
end

local function refuses_spec(spec, fragment)
  t:raises(function() Sfdisk.script(spec) end, fragment)
end

-- Gives the script that `apply` sends, and the argv of every command that it made.
local function applied(spec, opts, help)
  local fakes, made, text = harness.all_installed(), {}, nil
  fakes["ward.process"].cmd = function(...)
    local command = harness.fake_cmd(...)
    made[#made + 1] = command.argv
    function command.output()
      return { ok = true, stdout = help }
    end
    return command
  end
  harness.with_fakes(fakes, function() text = Sfdisk.apply("d", spec, opts)[1].argv[3] end)
  return text, made
end

t:test("plain values are written as they are", function()
  t:eq(Sfdisk.script({
    label = "dos",
    partitions = { { size = "64M", type = "c", bootable = true }, { type = "83" } },
  }), "label: dos\n\nsize=64M, type=c, bootable\ntype=83\n")
  t:eq(Sfdisk.script({ label = "gpt", partitions = {} }), "label: gpt\n\n")
  t:eq(Sfdisk.script({
    label = "gpt", label_id = "ID", unit = "sectors", first_lba = 34, last_lba = 2 ^ 33,
    extra_header = { z = true, grain = "1M", off = false, ["table-length"] = 64 },
    partitions = { {
      start = 0, size = "+", type = "8300", uuid = "U", name = "root", attrs = "A", bootable = true,
      extra = { z = 1, bare = true, off = false },
    } },
  }), "label: gpt\nlabel-id: ID\nunit: sectors\nfirst-lba: 34\nlast-lba: 8589934592\ngrain: 1M\ntable-length: 64\n"
    .. "z: yes\n\nstart=0, size=+, type=8300, uuid=U, name=root, attrs=A, bootable, bare, z=1\n")
end)

t:test("numbers are exact integers, and fractions are refused", function()
  t:eq(line({ start = 7814037167, size = 2 ^ 20 }), "start=7814037167, size=1048576")
  t:eq(line({ size = 1e15 }), "size=1000000000000000")
  refuses_partition({ size = 1.5 }, "size must be an integer")
  refuses_partition({ extra = { k = 0.5 } }, "extra.k must be an integer")
  refuses_spec({ first_lba = 34.5, partitions = {} }, "first_lba must be an integer")
end)

t:test("a partition with no fields takes the rest", function()
  t:eq(line({}), "size=+")
  t:eq(line({ bootable = false, extra = { k = false } }), "size=+")
end)

t:test("values are quoted where sfdisk would misread them", function()
  t:eq(line({ name = "x, size=2G" }), 'name="x, size=2G"')
  t:eq(line({ name = "" }), 'name=""')
  t:eq(line({ name = 'a"b\\c\nd' }), [[name="a\x22b\x5cc\x0ad"]])
  t:eq(line({ name = '"a", size="2G"' }), [[name="\x22a\x22, size=\x222G\x22"]])
  t:eq(line({ name = "größe#1:" }), "name=größe#1:")
  t:eq(line({ type = "EFI System", attrs = "A,B", extra = { k = "a;b" } }), 'type="EFI System", attrs="A,B", k="a;b"')
  t:eq(line({ type = '"EFI System"', name = [["a \x22"]] }), [[type="EFI System", name="a \x22"]])
  refuses_partition({ type = 'a"b' }, "type must not contain")
  refuses_partition({ attrs = "a\\b" }, "attrs must not contain")
  refuses_partition({ extra = { k = "a\nb" } }, "extra.k must not contain")
end)

t:test("a name is limited to 36 UTF-16 units", function()
  for _, fits in ipairs({ ("é"):rep(36), ("😀"):rep(18), '"' .. ("\\x22"):rep(36) .. '"' }) do
    t:eq(line({ name = fits }), "name=" .. fits)
  end
  refuses_partition({ name = ("a"):rep(37) }, "too long")
  refuses_partition({ name = ("😀"):rep(18) .. "a" }, "too long")
end)

t:test("nothing can smuggle in a field, a header or a partition", function()
  for _, field in ipairs({ "start", "size", "uuid" }) do
    for _, bad in ipairs({ "1 2", "1,2", "1;2", '"1"', "1\n2", "", true }) do
      refuses_partition({ [field] = bad }, "partition." .. field)
    end
  end
  for _, key in ipairs({ "a b", "a,b", "a=b", "a:b", "a\n", '"a"', 1 }) do
    refuses_partition({ extra = { [key] = true } }, "extra key")
    refuses_spec({ extra_header = { [key] = true }, partitions = {} }, "extra_header key")
  end
  refuses_spec({ label = "gpt\nsize=1G", partitions = {} }, "label must not contain")
  refuses_spec({ extra_header = { device = "x size=1G" }, partitions = {} }, "device must not contain")
end)

t:test("a spec of the wrong shape is refused", function()
  refuses_spec("label: gpt", "spec must be a table")
  refuses_spec({}, "spec.partitions must be an array")
  refuses_spec({ partitions = { size = "1G" } }, "spec.partitions must be an array")
  refuses_spec({ partitions = {}, extra_header = "x" }, "spec.extra_header must be a table")
  refuses_spec({ partitions = { {}, nil, {} } }, "partition must be a table")
  refuses_partition("size=1G", "partition must be a table")
  refuses_partition({ extra = "x" }, "partition.extra must be a table")
  t:raises(function() applied(nil) end, "spec must be a table")
end)

t:test("apply leaves alone a script that needs no translation", function()
  local text = '# type=8300\nlabel: gpt\n\n/dev/x1 : start= 0, size=0, type=L, name="a, type=8300" bootable\r\n'
    .. 'type="8300" name=type=8300 subtype=8300\n,1G,U\n  # type=ffff\ntype=83000 # type=ffff\n'
  t:eq(applied(text), text)
  t:eq(applied(""), "\n")
end)

t:test("apply translates gdisk codes for the label", function()
  t:eq(applied("label: gpt\ntype=EF00,size=1G\n/dev/x2:Type= 8300\r\nId=8300"),
    ("label: gpt\ntype=%s,size=1G\n/dev/x2:Type= %s\r\nId=%s\n"):format(EFI, LINUX, LINUX))
  t:eq(applied("label: dos\ntype=8300\ntype=0700\ntype=0083\n", { label = "gpt" }),
    "label: dos\ntype=83\ntype=7\ntype=0083\n")
  t:eq(applied("label : MBR\ntype=ef00\n"), "label : MBR\ntype=ef\n")
  t:eq(applied({ partitions = { { type = "8300" } } }, { label = "gpt" }), "type=" .. LINUX .. "\n")
  t:eq(applied("type=8300\ntype=8200\ntype=ef00\ntype=8e00\ntype=fd00\ntype=0083\n"),
    "type=L\ntype=S\ntype=U\ntype=V\ntype=R\ntype=0083\n")
  t:raises(function() applied("label: gpt\ntype=abcd") end, "unknown partition type code abcd")
  t:raises(function() applied("label: gpt\ntype=0083") end, "unknown partition type code 0083")
  t:raises(function() applied("label: dos\ntype=ef02") end, "ef02 (BIOS boot) has no equivalent")
  t:raises(function() applied("label: sun\ntype=8300") end, "has no equivalent")
  t:raises(function() applied("type=0700") end, "needs a label")
end)

t:test("apply drops a byte order mark and refuses UTF-16", function()
  t:eq(applied("\239\187\191label: dos\r\ntype=8300\r\n"), "label: dos\r\ntype=83\r\n")
  t:raises(function() applied("\255\254l\0a\0") end, "UTF-16")
end)

t:test("apply reads zeros in a table as 'next free' and 'the rest'", function()
  local function partitions()
    return {
      { start = 0, size = "0", type = "L" }, { start = "0", size = 8 }, { size = 0 },
      { start = 0, size = 0 }, { start = 0, size = 0, type = "0" },
    }
  end
  local given = partitions()
  t:eq(applied({ partitions = given }), "type=L\nsize=8\nsize=+\nstart=0, size=0\nstart=0, size=0, type=0\n")
  t:deep_eq(given, partitions())
end)

t:test("apply turns bootable into the GPT attribute", function()
  local partitions = {
    { bootable = true },
    { bootable = true, attrs = '"RequiredPartition GUID:60"' },
    { bootable = true, attrs = "LegacyBIOSBootable" },
  }
  t:eq(applied({ partitions = partitions }, { label = "gpt" }),
    'attrs=LegacyBIOSBootable\nattrs="RequiredPartition GUID:60 LegacyBIOSBootable"\nattrs=LegacyBIOSBootable\n')
  t:eq(applied({ label = "dos", partitions = { { bootable = true } } }, { label = "gpt" }), "label: dos\n\nbootable\n")
end)

t:test("apply asks sfdisk about --sector-size only when it is set", function()
  local spec, opts = { label = "gpt", partitions = { {} } }, { sector_size = 4096 }
  local plain, with_header = "label: gpt\n\nsize=+\n", "label: gpt\nsector-size: 4096\n\nsize=+\n"
  t:deep_eq(select(2, applied(spec)), { { "printf", "%s", plain }, { "sfdisk", "d" } })
  t:deep_eq(select(2, applied(spec, opts, " --sector-size <size>")),
    { { "sfdisk", "--help" }, { "printf", "%s", plain }, { "sfdisk", "--sector-size", "4096", "d" } })
  t:deep_eq(select(2, applied(spec, opts, " --force")),
    { { "sfdisk", "--help" }, { "printf", "%s", with_header }, { "sfdisk", "d" } })
  t:eq(applied("size=1G", opts, ""), "sector-size: 4096\nsize=1G\n")
  t:eq(applied("sector-size: 512\nsize=1G\n", opts, ""), "sector-size: 512\nsize=1G\n")
  t:deep_eq(opts, { sector_size = 4096 })
end)

t:test("sfdisk is looked for in the sbin directories too", function()
  local fakes, installed = harness.all_installed(), "/usr/sbin/sfdisk"
  local function is_installed(path) return path == installed end
  fakes["ward.env"].is_in_path = is_installed
  fakes["ward.fs"] = { is_exists = is_installed, is_executable = is_installed }
  harness.with_fakes(fakes, function()
    t:deep_eq(Sfdisk.dump("d").argv, { "/usr/sbin/sfdisk", "--dump", "d" })
    installed = "nowhere"
    t:raises(function() Sfdisk.dump("") end, "sfdisk binary not found in PATH: sfdisk")
  end)
end)

return t
