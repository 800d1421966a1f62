import { SH, testRule } from "./support.ts";

testRule("undefined-global", [
  [`local content = "" assert(fs.write(p, contnet).ok)`, "did you mean 'content'?"],
  [`pirnt(1)`, "did you mean 'print'?"],
  [`function helper() end helpr()`, "did you mean 'helper'?"],
  [`print(json.encode(1))`, `require("ward.convert.json")`],
  [`do local inner = 1 end if inner then end`, "not in scope"],
  [`for i = 1, 2 do end print(i)`, "not in scope"],
  [`local again = function() again() end`, "not in scope"],
  [`local verbose if verbsoe then end`, "'verbose'"],
  [`print(p or fallback)`, "'fallback'"],
  [`print(unpack({}))`, "use table.unpack"],
  [`local t = {} function t.f() return self end`, "'self'"],
  [`${SH} if dry_run then end`, "'dry_run'"],
  [`require("mine") local content print(contnet)`, "'content'"],
  [`do local _ENV = {} end print(after)`, "'after'"],
], [
  `function early() return late end late = 1`,
  `_G.a = 1 _G["b"] = 2 _ENV.c = 3 rawset(_G, "d", 4) local G = _G G.e = 5 print(a, b, c, d, e)`,
  `for k, v in pairs(p) do _G[k] = v end print(anything)`,
  `setmetatable(_G, { __index = p }) print(anything)`,
  `p(_G) print(anything)`,
  `local _ENV = p print(anything, os.nothing)`,
  `local function f(_ENV) return anything end`,
  `_ENV = p print(anything)`,
  `require("settings") print(anything)`,
  `dofile("settings.lua") print(anything)`,
  `local git if jit then jit.off() end`,
  `local a, b = unpack or table.unpack, table.unpack or unpack`,
  `if _VERSION == "Lua 5.1" then setfenv(1, {}) end`,
  `if DEBUG then print(DEBUG) end`,
  `if type(hook) == "function" then hook() end if other ~= nil then other() end`,
  `local DEBUG = DEBUG or false`,
  `local t = { key = 1 } function t:f() return self.key, arg end`,
  `repeat local done = true until done`,
  `local function again() again() end`,
  `for i = 1, 2 do goto continue local x <close> = nil ::continue:: end`,
]);

testRule("unknown-field", [
  [`print(ward.net.http.get(s).ok)`, "did you mean 'is_ok'?"],
  [`print(fs.exists(p))`, "ward.fs has no field 'exists'; did you mean 'is_exists'?"],
  [`cmd("x"):ouptut()`, "did you mean 'output'?"],
  [`print(require("ward").fs["raed"](p))`, "'read'"],
  [`print(ward.convert.jsno)`, "'json'"],
  [`local files = fs local read = files.raed`, "'read'"],
  [`print(cmd("x"):cwd(p):timeout(1):output().stdot)`, "'stdout'"],
  [`local c = cmd("x") if p then c = c:args("-v") end c:rnu()`, "'run'"],
  [`local c if p then c = cmd("a") else c = cmd("b") end c:rnu()`, "'run'"],
  [`(cmd("a") | cmd("b")):cwd(p)`, "Pipeline has no field 'cwd'"],
  [`local r = cmd("x"):run() if r.success then end`, "'success'"],
  [`local f <close> = assert(io.open(p)) f:raed()`, "'read'"],
  [`os.exectue("x")`, "'execute'"],
  [`print(fs.read(p):trim())`, "string has no field 'trim'"],
  [`print(table.getn(p))`, "use #"],
  [`files = require("ward.fs") files.raed(p)`, "'read'"],
  [`${SH} sh.wirte(p, s)`, "'write'"],
  [`term.confirm(s):wiat()`, "'wait'"],
], [
  `print(fs.is_exists(p), fs.path.new(p):basename(), ward.convert.json.encode(1), term.ansi.red)`,
  `function use() return fs.exists(p) end fs.exists = fs.is_exists`,
  `function string.trim(text) return text end print(fs.read(p):trim())`,
  `for k, v in pairs(p) do fs[k] = v end fs.anything()`,
  `p(fs) fs.anything()`,
  `if fs.newer then fs.newer() end`,
  `local function f(fs) return fs.exists end`,
  `do local fs = {} print(fs.exists) end`,
  `local c = cmd("x") for _ = 1, 2 do print(c.stdout) c = p end`,
  `local r = cmd("x"):run() r.label = 1 print(r.label)`,
  `fs.read = p print(fs.read(p).anything)`,
  `local x = require("pl.stringx") x.import() print(("a"):splitlines())`,
  `local require = p print(require("ward.fs").anything)`,
  `print(cmd("x"):json().anything, math.pow(2, 2))`,
]);

testRule("unknown-option", [
  [`assert(fetch.url(p, { checksum = s }).ok)`, "sha256"],
  [`local mk = fs.mkdir assert(mk(p, { recursve = true }).ok)`, "did you mean 'recursive'?"],
  [`cmd("x"):cwd(p):spawn { ["stdot"] = "pipe" }`, "'stdout'"],
  [`local opts = { deep = 1 } print(fs.list(p, opts), fs.list(s, opts))`, "'deep'"],
  [`print(fs.list(p, { "recursive" }))`, "needs a name"],
  [`print(fs.is_dir(p, { follow = true }))`, "takes none"],
  [`ward.io.redirect({ stdout = { p, apend = true } }, print)`, "'append'"],
  [`${SH} sh.write(p, s, { mod = "644" })`, "'mode'"],
], [
  `assert(fetch.url(p, { sha256 = s, timeout = 1, headers = { Any = "x" }, [name] = 1 }).ok)`,
  `print(fs.mkdir(p, { force = true }), fs.unlink(p, { force = true }))`,
  `ward.net.http.post(p, { json = { any = { thing = 1 } } })`,
  `print(ward.convert.json.encode({ any = 1 }, { pretty = true }), { any = 1 })`,
]);

testRule("unchecked-result", [
  [`fs.write(p, s)`, "ward.script.write"],
  [`assert(fs.write(p, s))`, "ward.script.write"],
  [`local remove = require("ward").fs.rm remove(p)`, "ward.script.remove"],
  [`local result = fs.mkdir(p) assert(result, "failed")`, "ward.script.mkdir"],
  [`fetch.url(p, { into = s })`, "ward.script.download"],
  [`assert(cmd("x"):cwd(p):run())`, ".ok"],
], [
  `assert(fs.write(p, s).ok) local _ = fs.rm(p) print(fs.rm(p)) return fs.rm(p)`,
  `pcall(fs.write, p, s) fs.read(p) os.remove(p) assert(io.open(p))`,
  `local r = fs.write(p, s) assert(r) assert(r.ok, r.err)`,
  `fs.write = p fs.write(p, s)`,
  `${SH} sh.write(p, s) sh.run("x") assert(sh.run("x")) sh.text("x") sh.load(p)`,
]);

testRule("never-run", [
  [`cmd("make")`, "add :run()"],
  [`time.sleep(1)`, "add :wait()"],
  [`local c = cmd("x") c:cwd(p) c:run()`, "changed copy"],
  [`process.sh "make":timeout(1):env("A", 1)`, ":env"],
  [`term.prompt(s)`, "add :wait()"],
  [`${SH} sh.cmd("make")`, "add :run()"],
], [
  `cmd("make"):run() time.sleep(1):wait() time.sleep(1)() cmd("x"):spawn()`,
  `local c = cmd("x") c = c:cwd(p) p(cmd("y")) return c`,
  `local function cmd() end cmd("make")`,
]);

testRule("always-true", [
  [`if term.confirm(s) then end`, "add :wait()"],
  [`if cmd("x"):run() then end`, "add .ok"],
  [`while not cmd("x"):cwd(p):output() do end`, "add .ok"],
  [`local ok, err = fs.write(p, s) if not ok then error(err) end`, "add .ok"],
  [`local ask = ward.term.confirm repeat until p and ask(s)`, "add :wait()"],
  [`if p then elseif cmd("x") then end`, "add :run().ok"],
  [`local _ = fs.rm(p) or error("failed")`, "add .ok"],
  [`assert(term.confirm(s))`, "add :wait()"],
  [`if cmd("x"):run().is_ok then end`, ":is_ok()"],
  [`if cmd("x").ok then end`, ":ok()"],
  [`${SH} if not sh.run("x") then end`, "ask with ward.script.ok"],
  [`${SH} if sh.text("git", "status", "--porcelain") then end`, "or test its length"],
  [`${SH} local head = sh.text("git", "rev-parse", "HEAD") if not head then end`, "ask with ward.script.ok"],
  [`${SH} local _ = sh.lines("x") or {}`, "ask with ward.script.ok"],
], [
  `if term.confirm(s):wait() and cmd("x"):run().ok and fs.stat(p) then end`,
  `local r = cmd("x"):run() if not r or not r.ok then end`,
  `local r if p then r = fs.rm(p) end if r then end`,
  `local r = fs.rm(p) r = nil if r then end`,
  `local r = p and fs.write(p, s) or fs.rm(p)`,
  `if cmd("x"):each_line(print) then end`,
  `${SH} if sh.confirm(s) and sh.ok("x") then end`,
  `${SH} if sh.text("x") ~= "" and #sh.lines("x") > 0 and sh.json("x") then end`,
  `${SH} local _ = p and sh.text("x") or s or sh.text("y")`,
]);

testRule("decimal-mode", [
  [`assert(fs.chmod(p, 755).ok)`, `write "755"`],
  [`local mode, chmod = 0644, fs.chmod print(chmod(p, mode))`, `write "0644"`],
  [`print(fs.mkdir(p, { mode = 700 }))`, "1274"],
  [`print(fs.write(p, s, { permissions = 400 }))`, `"400"`],
  [`${SH} sh.chmod(p, 600)`, `"600"`],
  ...[440, 444, 500, 555, 640, 660, 664, 666, 711, 750, 770, 775, 777, 1777, 2755, 4755].map((
    mode,
  ): [string, string] => [`print(fs.chmod(p, ${mode}))`, `"${mode}"`]),
], [
  `print(fs.chmod(p, "755"), fs.chmod(p, tonumber("755", 8)), fs.chmod(p, 0x1ed), fs.chown(p, 755, 755))`,
  ...[0, 0o400, 0o500, 0o555, 0o600, 0o640, 0o644, 0o660, 0o664, 0o700, 0o755, 0o777, 0o1777, 0o2775].map((
    mode,
  ) => `print(fs.chmod(p, ${mode}))`),
]);

testRule("unsplit-command", [
  [`cmd("ls -la"):run()`, `"ls", "-la"`],
  [`require("ward").process.cmd({ "/bin/ls -la" }):run()`, "each word apart"],
  [`local line = "git clone " .. name cmd(line):run()`, "each word apart"],
  [`${SH} sh.run(("rm %s"):format(name))`, "each word apart"],
], [
  `cmd("ls", "-la"):run() cmd("git", "commit", "-m", "two words"):run()`,
  `cmd("/opt/My App/run"):run() cmd(p .. "/my script"):run()`,
  `${SH} print(sh.quote("two words")) sh.shell("ls -la | wc"):run()`,
]);

testRule("shell-syntax", [
  [`cmd("ls", "|", "wc"):run()`, ":pipe"],
  [`cmd("ls", "-l"):cwd(p):args({ ">", name }):run()`, ":stdout_file"],
  [`cmd("grep", "x", p, "2>&1"):run()`, ":stderr_to_stdout"],
  [`print(fs.read("~/x"))`, "HOME"],
  [`local path = "~/" .. name print(io.open(path))`, "HOME"],
  [`cmd("x"):cwd("$HOME/src"):run()`, `os.getenv("HOME")`],
  [`cmd("ls", "~"):run()`, "HOME"],
  [`cmd("sudo", "rm", "-f", p .. "/*.tmp"):run()`, "glob"],
  [`print(fs.glob("~/*.c"))`, "HOME"],
  [`${SH} sh.remove({ "a", "*.o" })`, "glob"],
  [`${SH} sh.run("make", "&&", "make", "install")`, "one after the other"],
], [
  `cmd("ls"):pipe(cmd("wc")):run() process.sh("ls ~ | wc"):run()`,
  `cmd("ssh", name, "ls", "~/x", "|", "wc"):run() cmd("tr", "a", "|", "b"):run()`,
  `cmd("cut", "-d", "|", "-f1"):run() cmd("grep", ">", p):run() cmd("echo", "|"):run()`,
  `cmd("find", ".", "-name", "*.c", "-exec", "rm", "{}", ";", "-print"):run() cmd("git", "add", "*.c"):run()`,
  `cmd(p, name, "|", "wc"):run()`,
  `print(fs.read("a~/x"), fs.read("~x"), fs.write(p, "~/x *"), fs.glob("*.c"))`,
  `${SH} print(sh.glob("*.c"))`,
]);

testRule("shell-injection", [
  [`process.sh("rm " .. name):run()`, "name"],
  [`os.execute("rm " .. name)`, "name"],
  [`local run = io.popen run(("ls '%s'"):format(arg[1]))`, "arg[1]"],
  [`local line = string.format("kill -%d %q", p, name) os.execute(line)`, "name"],
  [`os.execute(p .. " " .. tostring(name))`, "name"],
  [`os.execute("ls " .. (os.getenv("DIR") or "."))`, "os.getenv"],
  [`for _, file in ipairs(p) do os.execute("rm " .. file) end`, "file"],
  [`${SH} sh.shell("rm " .. name):run()`, "name"],
  [`cmd("bash", "-c", "rm " .. name):run()`, "name"],
  [`cmd("sudo", "/bin/sh", "-ec"):args("rm " .. name):cwd(p):args("sh"):run()`, "name"],
], [
  `cmd("rm", name):run() os.execute("rm x") os.execute(s) os.execute(s .. " 2>&1")`,
  `local dir = "/tmp" os.execute("ls " .. dir .. (p and " -l" or ""))`,
  `for i = 1, 2 do os.execute("sleep " .. i .. #p .. tonumber(s) .. ("%d"):format(p)) end`,
  `local function q(text) return text end os.execute("rm " .. q(name) .. " " .. os.tmpname())`,
  `name = p(name) os.execute("rm " .. name)`,
  `os.execute("cd /tmp && " .. s)`,
  `cmd("sh", "-c", 'rm "$1"', "sh", "a " .. name):run() cmd("sh", "-c", s):run() cmd("grep", "-c", "a " .. s):run()`,
  `${SH} os.execute("rm " .. sh.quote(name)) sh.shell('rm "$1"', name):run()`,
]);

testRule("dot-call", [
  [`cmd("x").run()`, "write :run("],
  [`local c = cmd("x") c.cwd(p):run()`, "write :cwd("],
  [`cmd("x").args("-v"):run()`, "write :args("],
  [`io.stderr.write(s)`, "write :write("],
  [`time.sleep(1).wait()`, "write :wait("],
  [`print(fs:read(p))`, "write .read("],
], [
  `local c = cmd("x") c.run(c) c.cwd(c, p):run() pcall(c.run, c) c.run(p)`,
  `io.stderr.write(io.stdout, s) print(("x"):rep(2), string.rep("x", 2))`,
]);
