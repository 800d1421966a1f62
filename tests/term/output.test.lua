local io = require("ward.io")
local term = require("ward.term")

local function on_stderr(fn, ...)
  return io.capture(io.redirect, { stderr = "stdout" }, io.redirect, { stdout = false }, fn, ...)
end

return function(tinytest)
  local t = tinytest.new({ name = "term output" })

  t:test("prints tostring of each value, separated by tabs", function()
    local named = setmetatable({}, { __tostring = function() return "name" end })
    t:eq(io.capture(term.print, "\xff", nil, 1.0, named), "\xff\tnil\t1.0\tname")
    t:eq(io.capture(term.println, "a", nil), "a\tnil\n")
    t:eq(io.capture(term.println), "\n")
    t:eq(on_stderr(term.eprint, "a", 2), "a\t2")
    t:eq(on_stderr(term.eprintln), "\n")
    t:eq(io.capture(term.clear), "\27[2J\27[H")
    for _, name in ipairs({ "print", "println", "eprint", "eprintln", "clear" }) do
      t:eq(io.redirect({ stdout = false, stderr = false }, term[name]), true)
    end
  end)

  t:test("ansi holds the standard codes", function()
    local expected = { clear_line = "\27[2K", clear_screen = "\27[2J", home = "\27[H" }
    local function expect(first, prefix, names)
      for name in names:gmatch("%S+") do
        expected[prefix .. name], first = "\27[" .. first .. "m", first + 1
      end
    end
    expect(0, "", "reset bold dim italic underline blink")
    expect(7, "", "reverse hidden strike")
    expect(39, "", "default")
    expect(49, "", "bg_default")
    for prefix, first in pairs({ [""] = 30, bg_ = 40, bright_ = 90, bg_bright_ = 100 }) do
      expect(first, prefix, "black red green yellow blue magenta cyan white")
    end
    t:deep_eq(term.ansi, expected)
  end)

  t:test("progress keeps count, and writes nothing without a terminal", function()
    t:eq(on_stderr(function()
      local bar = term.progress({ total = 5.9, message = "m", spinner = true })
      t:deep_eq(table.pack(bar:tick(), bar:tick(9), bar:tick(-1)), { n = 3 })
      t:eq(tostring(bar), "Progress(total=Some(5), current=10)")
      t:deep_eq(table.pack(bar:value(-2), bar:total(-2), bar:message("n")), { n = 3 })
      t:eq(bar:value() .. bar:total() .. bar:message(), "00n")
      t:deep_eq({ bar:finish("done"), bar:finish("again"), bar:message() }, { true, true, "done" })
    end), "")
    for _, spinner in ipairs({ term.progress(), term.progress({ total = "5" }) }) do
      t:eq(tostring(spinner), "Progress(total=None, current=0)")
      t:eq(spinner:total() .. spinner:message(), "0")
    end
    t:eq(term.progress(7814037167):total(), 7814037167)
    t:raises(function() term.progress("5") end, "progress expects a table or a number")
    t:raises(function() term.progress(1, {}) end, "progress expects at most one argument")
  end)

  return t
end
