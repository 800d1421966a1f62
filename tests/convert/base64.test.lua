local base64 = require("ward.convert.base64")

local t = require("wardlib.test.tinytest").new({ name = "convert.base64" })

t:test("any bytes survive", function()
  for bytes, text in pairs({ [""] = "", f = "Zg==", fo = "Zm8=", foo = "Zm9v", ["\0\251\255"] = "APv/" }) do
    t:eq(base64.encode(bytes), text)
    t:eq(base64.decode(text), bytes)
  end
  t:eq(base64.encode(("x"):rep(300)), ("eHh4"):rep(100))
end)

t:test("decode takes wrapped lines, the URL alphabet and no padding", function()
  t:eq(base64.decode("Zm9v\r\n Zg\n"), "foof")
  t:eq(base64.decode("APv_"), "\0\251\255")
end)

t:test("other text raises, without showing it", function()
  t:match(t:raises(function() base64.decode("hunter2!") end), "argument #1: not valid base64 at byte 8$")
  for _, text in ipairs({ "Z", "Zg=", "Zg==Zg==", "\255" }) do
    t:raises(function() base64.decode(text) end, "not valid base64")
  end
end)

return t
