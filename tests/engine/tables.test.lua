return function(tinytest)
  local t = tinytest.new({ name = "tables" })

  t:test("pairs walks a list in order", function()
    local order = {}
    for _, item in pairs({ "a", "b", "c" }) do order[#order + 1] = item end
    t:eq(table.concat(order), "abc")
  end)

  t:test("a constructor counts the nils before its last value", function()
    t:eq(#{ 1, nil, 3 }, 3)
    t:eq(select("#", table.unpack({ nil, "failed" })), 2)
  end)

  ---`model` holds the same entries under string keys.
  local function check_against(subject, model)
    local unseen = 0
    for _ in pairs(model) do unseen = unseen + 1 end
    for key, value in pairs(subject) do
      t:eq(value, model[tostring(key)])
      unseen = unseen - 1
    end
    t:eq(unseen, 0)
    t:ok((#subject == 0 or subject[#subject] ~= nil) and subject[#subject + 1] == nil)
  end

  t:test("random changes lose no entry and keep # a border", function()
    math.randomseed(1)
    local subject, model = {}, {}
    local function set(key, value) subject[key], model[tostring(key)] = value, value end
    for round = 1, 200 do
      local action = math.random(4)
      if action == 1 then
        for _ = 1, math.random(80) do set(#subject + 1, round) end
      elseif action == 2 then
        for key = math.random(120), math.random(-5, 60), -1 do set(key, round) end
      elseif action == 3 then
        for _ = 1, 40 do set(math.random(-5, 200), math.random(2) == 1 and round or nil) end
      else
        local share = math.random() * 1.3
        for key in pairs(subject) do
          if math.random() < share then set(key, nil) end
        end
      end
      check_against(subject, model)
    end
    math.randomseed()
  end)

  t:test("a queue keeps its items", function()
    local queue = {}
    for tail = 1, 1000 do
      queue[tail] = tail
      if tail > 3 then queue[tail - 3] = nil end
    end
    t:deep_eq(queue, { [998] = 998, [999] = 999, [1000] = 1000 })
  end)

  t:test("very long keys stay distinct", function()
    local prefix, keyed = ("x"):rep(40000), {}
    for n = 100, 199 do keyed[prefix .. n] = n end
    for n = 100, 189 do keyed[prefix .. n] = nil end
    keyed.short = 1
    t:deep_eq({ keyed[prefix .. 195], keyed[prefix .. 150], keyed[prefix .. 999] }, { 195 })
  end)

  return t
end
