-- Real jobs for Debian's packages of four libraries.
local note = require("record").note
package.path = package.path .. ";/usr/share/lua/5.4/?.lua;/usr/share/lua/5.4/?/init.lua"

for name in ([[Date List Map MultiMap OrderedMap Set array2d class compat comprehension config data func input lapp
  lexer luabalanced operator permute pretty seq sip stringio stringx tablex template types url
  utils xml]]):gmatch("%S+") do
  note(name, type((require("pl." .. name))))
end

local utils, pretty = require("pl.utils"), require("pl.pretty")
assert(utils.writefile("app.conf", "[server]\nport = 8080\nhosts = a, b\n"))
local config = require("pl.config").read("app.conf")
note("config", config.server.port, table.concat(config.server.hosts, "+"), #utils.readlines("app.conf"))
assert(utils.writefile("sales.csv", "item,price\npen,2\nink,10\npad,5\n"))
for item in require("pl.data").read("sales.csv"):select("item where price > 2") do
  note("dear", item)
end
note("lines", require("pl.seq").lines("sales.csv"):map(string.upper):copy():join("/"))
note("pretty", pretty.dump({ 1, { "two" } }, "dump.lua"), pretty.read(utils.readfile("dump.lua"))[2][1])
note("execute", utils.executeex("echo out; echo err >&2; exit 2"))
note("types", require("pl.types").type(io.stdout), require("pl.types").type({}))
note("template", (require("pl.template").substitute("# for i = 1, 2 do\n$(i * n)\n# end\n", { n = 3 })))
local Date = require("pl.Date")
note("date", tostring(Date.Format("yyyy-mm-dd"):parse("2024-02-28"):add({ day = 2 })))

local json = require("dkjson")
assert(io.open("data.json", "w")):write(json.encode({ b = { 1, 2.5, "é" }, a = true }, { keyorder = { "a" } })):close()
local decoded = json.decode(utils.readfile("data.json"))
note("json", utils.readfile("data.json"), decoded.b[2], decoded.b[3], json.decode("[1,"))

local check, spy = require("luassert"), require("luassert.spy")
check.are.same({ 1, { 2 } }, { 1, { 2 } })
check.has_error(function() io.open() end)
local watched = spy.on(os, "getenv")
os.getenv("GIVEN")
check.spy(watched).was_called_with("GIVEN")
watched:revert()
local passed, failure = pcall(check.are.equal, 1, 2)
note("luassert", passed, tostring(failure):match("Expected.*"))

local parser = require("argparse")("deploy", "Deploys a site.")
parser:argument("site", "Which one.")
parser:option("-n --count", "How often.", "1"):convert(tonumber)
parser:option("--log", "Where to write."):convert(io.open)
local options = parser:parse({ "blog", "-n", "3", "--log", "app.conf" })
note("argparse", options.site, options.count, options.log:read())
require("record").finish()
parser:parse({ arg[1] })
print("argparse has exited before this")
