local crypto, fs = require("ward.crypto"), require("ward.fs")

local t, case = require("tests.fs.suite")("crypto")

t:test("the published test vectors", function()
  t:eq(crypto.md5(""), "d41d8cd98f00b204e9800998ecf8427e")
  t:eq(crypto.sha1("abc"), "a9993e364706816aba3e25717850c26c9cd0d89d")
  t:eq(crypto.sha256(("a"):rep(1000000)), "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0")
end)

t:test("a number is hashed as its text, and other types raise", function()
  t:eq(crypto.md5(1.0), crypto.md5("1.0"))
  t:raises(function() crypto.md5() end, "expected string")
  t:raises(function() crypto.sha1(true) end, "expected string")
  t:raises(function() crypto.sha256({}) end, "expected string")
end)

case("a file has the digest of its bytes", function()
  t:make("l -> f")
  for _, data in ipairs({ "", "\0\255", ("\255chunk\0"):rep(400000) }) do
    fs.write("f", data)
    for _, name in ipairs({ "md5", "sha1", "sha256" }) do
      t:eq(crypto[name .. "_file"](fs.path.new("l")), crypto[name](data))
    end
  end
  t:raises(function() crypto.md5_file("none") end, "none: No such file or directory (os error 2)")
  t:raises(function() crypto.md5_file(".") end, "Is a directory (os error 21)")
end)

return t
