local total = 0
for i = 1, 40000 do
  local line = "name = value" .. i .. ", size = " .. i % 1000 .. ", path = /usr/local/share/doc"
  for key, value in line:gmatch("(%w+) = ([^,]+)") do
    total = total + #key + #value
  end
  local _, slashes = line:gsub("/", "\\")
  total = total + slashes + line:find("%d+,%s+path")
end

print(total)
