local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: archives")
local on, X = harness.on, { "--x" }

wrapper("archive", "Archive", function(W, is, refuses)
  is(W.create("o.tar", { "a", "b" }, on("verbose", { compression = "gz", dir = "d", extra = X })),
    "tar -c -v -z -C d --x -f o.tar a b")
  is(W.extract("o.tar", { compression = "xz", dir = "d", strip_components = 1, to = "t", extra = X }),
    "tar -x -J --x -f o.tar --strip-components=1 -C t")
  is(W.list("o.tar", { compression = "zstd", extra = X }), "tar -t --zstd --x -f o.tar")
  is(W.list("o.tar.gz"), "tar -t -f o.tar.gz")
  refuses("inputs", W.create, "o.tar", "a")
  refuses("inputs", W.create, "o.tar", {})
  refuses("compression", W.list, "o.tar", { compression = "bz2" })
  refuses("strip_components", W.extract, "o.tar", { strip_components = -1 })
end)

wrapper("gzip", "Gzip", function(W, is, refuses)
  is(W.run({ "a", "b" }, on("decompress keep force stdout recursive test list verbose quiet",
    { suffix = ".z", level = 9, extra = X })), "gzip -d -k -f -c -r -t -l -v -q -S .z -9 --x -- a b")
  is(W.compress("a", on("decompress")), "gzip -- a")
  is(W.decompress("a", { decompress = false }), "gzip -d -- a")
  is(W.raw("a", { level = 1 }), "gzip -1 a")
  refuses("level", W.run, "a", { level = 0 })
  refuses("level", W.run, "a", { level = 10 })
end)

wrapper("unzip", "Unzip", function(W, is, refuses)
  local opts = on("overwrite quiet junk_paths list test",
    { password = "pw", extra = X, files = { "a", "b" }, exclude = { "c", "d" }, to = "t" })
  is(W.extract("z.zip", opts), "unzip -o -q -j -P pw --x z.zip a b -x c d -d t")
  is(W.list("z.zip", opts), "unzip -o -q -j -l -P pw --x z.zip a b -x c d")
  is(W.test("z.zip", opts), "unzip -o -q -j -t -P pw --x z.zip a b -x c d")
  is(W.raw("z.zip", opts), "unzip -o -q -j -l -t -P pw --x z.zip")
  is(W.extract("z.zip", on("never_overwrite")), "unzip -n z.zip")
  refuses("mutually exclusive", W.extract, "z.zip", on("overwrite never_overwrite"))
  refuses("zip_path", W.extract, "-z.zip")
  refuses("files", W.extract, "z.zip", { files = "-d" })
end)

wrapper("xz", "Xz", function(W, is, refuses)
  is(W.run({ "a", "b" }, on("decompress keep force stdout verbose quiet extreme",
    { level = 0, threads = 0, extra = X })), "xz -d -k -f -c -v -q -e -0 -T 0 --x -- a b")
  is(W.compress("a", on("decompress")), "xz -- a")
  is(W.decompress("a"), "xz -d -- a")
  is(W.raw("a", { level = 6 }), "xz -6 a")
  refuses("level", W.run, "a", { level = 10 })
  refuses("threads", W.run, "a", { threads = -1 })
end)

return t
