local numbers, seed = {}, 1
for i = 1, 60000 do
  -- Stays within 31 bits, which is all that the bare fengari package has.
  seed = (seed * 1021 + 7) % 1048573
  numbers[i] = seed
end
local words = {}
for i, number in ipairs(numbers) do
  words[i] = "w" .. number
end

table.sort(numbers, function(a, b) return a > b end)
table.sort(words)
print(numbers[1000] .. " " .. words[1000])
