local async = require("ward.async")
local io = require("ward.io")
local term = require("ward.term")

-- The answer that `question` gets from `input`, and all that it showed.
local function ask(question, input)
  local answer
  local shown = io.capture(function() answer = io.redirect({ stdin = { data = input } }, question.wait, question) end)
  return answer, shown
end

return function(tinytest)
  local t = tinytest.new({ name = "term questions" })

  local function check(question, input, answer, shown)
    local actual_answer, actual_shown = ask(question, input)
    t:eq(actual_answer, answer)
    t:eq(actual_shown, shown or actual_shown)
  end

  t:test("prompt", function()
    check(term.prompt("Name?"), "  a b \r\r\nnext\n", "  a b ", "Name? ")
    check(term.prompt("Name?", nil), "\n", "")
    check(term.prompt("Name?", { default = "d" }), "\r\n", "d", "Name? [d] ")
    check(term.prompt({ question = "Name?", default = "d" }), "", nil, "Name? [d] ")
    check(term.prompt({ question = "?", default = "d", trim = false }), "\r\n", "\r\n")
    check(term.prompt("?"), "\xffunended", "\xffunended")
  end)

  t:test("confirm", function()
    for input, answer in pairs({ ["y\n"] = true, [" YeS \r\n"] = true, ["\u{feff}y"] = true, ["yep\ny\n"] = false }) do
      check(term.confirm("Go?"), input, answer, "Go? [y/N] ")
    end
    for _, input in ipairs({ " \n", "" }) do
      check(term.confirm("Go?"), input, false)
      check(term.confirm({ question = "Go?", default = true }), input, true, "Go? [Y/n] ")
    end
    check(term.confirm("Go?", { default = true }), "maybe\n", false)
  end)

  t:test("choose", function()
    local menu = "Pick\n  1) a\n  2) b\n"
    local plain = term.choose({ question = "Pick", choices = { "a", "b" } })
    check(plain, " 2 \r\n", "b", menu .. "Select 1-2: ")
    check(plain, "b\n0\n3\n\n1.0\n1", "a", menu .. ("Select 1-2: "):rep(6))
    check(plain, "x", nil, menu .. ("Select 1-2: "):rep(2))
    for _, options in ipairs({ { choices = { "a", "b" }, default = 2 }, { options = { "a", "b" }, default = "b" } }) do
      options.question = "Pick"
      check(term.choose(options), "\n", "b", menu .. "Select 1-2 [default 2]: ")
      check(term.choose(options), "", nil)
    end
  end)

  t:test("a question asks on each wait, from the buffer that io reads", function()
    t:eq(io.capture(io.redirect, { stdin = { data = "1\n2\n3\n4\n5\n" } }, function()
      local question = term.prompt("?")
      t:eq(type(question) .. " " .. tostring(question), "userdata InputAwaitable")
      t:eq(io.read_line(), "1")
      t:deep_eq({ question(), async.await(question) }, { "2", "3" })
      t:eq(("x"):gsub("x", function() return question:wait() end), "4")
      t:eq(io.read_all(), "5\n")
    end), "? ? ? ")
  end)

  t:test("mistakes raise when the question is made", function()
    for _, name in ipairs({ "prompt", "confirm", "password" }) do
      t:raises(term[name], name .. " expects arguments")
      t:raises(function() term[name](5) end, name .. " expects string or table")
      t:raises(function() term[name](5, {}) end, name .. " first arg must be string")
      t:raises(function() term[name]("?", 5) end, name .. " second arg must be table")
      t:raises(function() term[name]({}) end, "expected string, got nil")
    end
    t:raises(term.choose, "choose expects arguments")
    t:raises(function() term.choose("?") end, "choose expects table")
    t:raises(function() term.choose({ question = "?" }) end, "option 'choices': expected table")
    t:raises(function() term.choose({ question = "?", choices = {} }) end, "choose requires non-empty choices")
    for _, default in ipairs({ 0, 2, -1, "b" }) do
      local options = { question = "?", choices = { "a" }, default = default }
      t:raises(function() term.choose(options) end, "choose default is out of range")
    end
  end)

  return t
end
