-- Misread values where the program cannot be run, or the wrapper refuses; and their neighbours, which stay as they are.

local harness = require("tests.wardlib.app.harness")

local t = require("wardlib.test.tinytest").new({ name = "wrapper argv: misread values" })

local function case(name, body)
  t:test(name, function() harness.with_fakes(harness.all_installed(), body) end)
end

case("argv", function()
  for expected, call in pairs({
    ["curl http://[::1]:80/"] = 'curl.get("http://[::1]:80/")',
    ["curl -g http://[::1]/[a]"] = 'curl.get("http://[::1]/[a]")',
    ["curl -L -X PUT -d d u"] = 'curl.post("u", "d", { location = true, request = "PUT" })',
    ["curl -L -X POST -T f u"] = 'curl.post("u", nil, { location = true, extra = { "-T", "f" } })',
    ["tar -t -f tape:/dev/st0"] = 'archive.list("tape:/dev/st0")',
    ["tar -t -f d/a:b"] = 'archive.list("d/a:b")',
    ["tar -t -f -"] = 'archive.list("-")',
    ["unzip -l d[1]/*.zip"] = 'unzip.list("d[1]/*.zip")',
    ["rsync --stats a web:b"] = 'rsync.sync({ "--stats", "a" }, "web:b")',
    ["find -- . -maxdepth 1 -true -o -false"] = 'find.run(".", { "-true", "-o", "-false" }, { maxdepth = 1 })',
    ["find -- . -empty ( -true -o -false )"] = 'find.run(".", { "(", "-true", "-o", "-false", ")" }, { empty = true })',
    ["dunstify -- Cold -5"] = 'dunst.notify("Cold", { body = -5 })',
    ["dunstify -- -b"] = 'dunst.notify("-b")',
    ["killall -- -bash"] = 'kill.by_name("-bash")',
    ["pkill -f -- --serve"] = 'kill.by_pattern("--serve", nil, true)',
    ["feh ./-a.png"] = 'feh.bg("-a.png")',
    ["feh ./-b.png"] = 'feh.view("-b.png")',
    ["mkswap ./-f"] = 'swap.mkswap("-f")',
  }) do
    t:eq(table.concat(harness.call(call).argv, " "), expected)
  end
end)

case("refusals", function()
  for call, expected in pairs({
    ['curl.get("-K/etc/x")'] = "url must not start with '-'",
    ['curl.get("u", { header = "A: 1\\r\\nB: 2" })'] = "header must not contain a line break",
    ['curl.get("u", { user_agent = "a\\nb" })'] = "user_agent must not contain a line break",
    ['curl.get("u", { cookie = "a=\\nb" })'] = "cookie must not contain a line break",
    ['wget.download("-i/etc/x")'] = "url must not start with '-'",
    ['wget.fetch("u", { header = { "a\\nb" } })'] = "header[1] must not contain a line break",
    ['git.clone("--upload-pack=x", "d")'] = "url must not start with '-'",
    ['ssh.exec("h", nil, { user = "-oProxyCommand=x" })'] = "user must not start with '-'",
    ['ping.once("-f")'] = "dest must not start with '-'",
    ['traceroute.trace("-I")'] = "host must not start with '-'",
    ['unzip.extract("a.zip", { exclude = "-d/etc" })'] = "exclude must not start with '-'",
    ['zypper.install("!vim")'] = "makes zypper remove it",
    ['zypper.remove({ "a", "+vim" })'] = "makes zypper install it",
    ["kill.pid(-15)"] = "a process group needs a signal",
    ['dunst.notify("s", { urgency = "high" })'] = "Unknown urgency: high",
  }) do
    t:raises(function() harness.call(call) end, expected)
  end
end)

return t
