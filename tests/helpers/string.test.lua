local str = require("ward.helpers.string")

return function(tinytest)
  local t = tinytest.new({ name = "helpers.string" })

  t:test("is one table by either name, and leaves Lua's own alone", function()
    t:eq(require("ward.helpers").string, str)
    t:eq(rawget(string, "trim"), nil)
  end)

  t:test("trims Unicode white space, around any bytes", function()
    t:eq(str.trim(" \t\r\n\v\f\u{85}\u{a0}a b\u{2003}\u{3000}\n"), "a b")
    t:eq(str.ltrim("  a "), "a ")
    t:eq(str.rtrim("  a "), "  a")
    t:eq(str.trim(" \u{a0} "), "")
    t:eq(str.trim(" \xff\0\xa0 "), "\xff\0\xa0")
    t:eq(str.trim("à\u{2026}"), "à\u{2026}")
    t:eq(str.trim("\u{feff}a\u{200b}"), "\u{feff}a\u{200b}")
  end)

  t:test("searches literally", function()
    t:eq(str.contains("a.c", "."), true)
    t:eq(str.contains("abc", "."), false)
    t:eq(str.starts_with("abc", "ab"), true)
    t:eq(str.starts_with("ab", "abc"), false)
    t:eq(str.ends_with("abc", "bc"), true)
    t:eq(str.ends_with("bc", "abc"), false)
    t:eq(str.ends_with("abc", "ab"), false)
    for _, name in ipairs({ "contains", "starts_with", "ends_with" }) do
      t:eq(str[name]("abc", ""), true)
      t:eq(str[name]("", ""), true)
    end
  end)

  t:test("tells every byte from every other", function()
    local bytes = {}
    for byte = 0, 255 do
      bytes[#bytes + 1] = string.char(byte)
    end
    local all = table.concat(bytes)
    for byte = 0, 255 do
      t:deep_eq(str.split(all, string.char(byte)), { all:sub(1, byte), all:sub(byte + 2) })
    end
  end)

  t:test("replaces literally", function()
    t:eq(str.replace("a.a.", ".", "%1$0"), "a%1$0a.")
    t:eq(str.replace("ab", "", "-"), "-ab")
    t:eq(str.replace("ab", "x", "-"), "ab")
    t:eq(str.replace_all("aaaaa", "aa", "b"), "bba")
    t:eq(str.replace_all("aé", "", "-"), "-a-é-")
    t:eq(str.replace_all("", "", "-"), "-")
    t:eq(str.replace_all("\xff\0\xff", "\xff", "\xfe"), "\xfe\0\xfe")
  end)

  t:test("splits and joins", function()
    t:deep_eq(str.split("a,,b,", ","), { "a", "", "b", "" })
    t:deep_eq(str.split("", ","), { "" })
    t:deep_eq(str.split("ab", ""), { "", "a", "b", "" })
    t:eq(#str.split(("x\n"):rep(200000), "\n"), 200001)
    t:eq(str.join("-", "a", 1, 2.5), "a-1-2.5")
    t:eq(str.join("-", "", ""), "-")
    t:eq(str.join("-"), "")
    t:raises(function() str.join("-", { "a" }) end, "string.join: argument #2: expected string, got table")
  end)

  t:test("maps case as Unicode does", function()
    t:eq(str.to_upper("straße"), "STRASSE")
    t:eq(str.to_lower("ÀΣ"), "àς")
    t:raises(function() str.to_upper("\xff") end, "not valid UTF-8")
  end)

  t:test("finds the words of a name", function()
    for text, snake in pairs({
      ["myCool app2go"] = "my_cool_app_2_go",
      ["user ID"] = "user_id",
      ["FOO_BAR"] = "foo_bar",
      ["HTTPServer"] = "http_server",
      ["parseXMLFile2"] = "parse_xml_file_2",
      ["héllo Élan"] = "héllo_élan",
      ["E\u{301}te\u{301}"] = "e\u{301}te\u{301}",
      ["API設定"] = "api_設定",
      ["--"] = "",
    }) do
      t:eq(str.to_snake(text), snake)
    end
    t:eq(str.to_kebab("myCool app"), "my-cool-app")
    t:eq(str.to_slug("Hello, World!"), "hello-world")
    t:eq(str.to_title("user_ID"), "User Id")
    t:eq(str.to_pascal("élan vital"), "ÉlanVital")
    t:eq(str.to_camel("HTTP server-name"), "httpServerName")
  end)

  t:test("matches regular expressions", function()
    t:deep_eq(str.match("v1.22", [[(\d+)\.(?P<minor>\d+)]]), { "1.22", "1", "22" })
    t:deep_eq(str.match("b", "(a)|(b)"), { "b", nil, "b" })
    t:deep_eq(str.match("b", "a"), {})
    t:deep_eq(str.match_all("a1 é2", [[(\w)(\d)]]), { { "a1", "a", "1" }, { "é2", "é", "2" } })
    t:deep_eq(str.match_all("b", "a"), {})
    for _, pattern in ipairs({ "(", "a(?=b)", [[(a)\1]] }) do
      t:raises(function() str.match("a", pattern) end, "Invalid pattern")
    end
  end)

  t:test("expands a replacement", function()
    for template, expected in pairs({
      ["$0"] = "ab",
      ["$2$1"] = "ba",
      ["${1}x"] = "ax",
      ["$1x"] = "",
      ["$last ${last}"] = "b b",
      ["$$1"] = "$1",
      ["$9$nope$3"] = "",
      ["\\1 $ ${ $"] = "\\1 $ ${ $",
    }) do
      t:eq(str.match_replace("ab ab", "(a)(?<last>b)(c)?", template), expected .. " ab")
    end
    t:eq(str.match_replace_all("a1😀22", [[\d+]], "<$0>"), "a<1>😀<22>")
    t:eq(str.match_replace_all("ab", "x*", "-"), "-a-b-")
  end)

  t:test("takes numbers for strings, returns one value, and needs every argument", function()
    t:eq(str.trim(12), "12")
    t:eq(select("#", str.replace_all("a", "a", "b")), 1)
    for _, fn in pairs(str) do
      t:raises(fn, "argument #1")
    end
  end)

  return t
end
