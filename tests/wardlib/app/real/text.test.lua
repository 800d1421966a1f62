local workspace = require("tests.wardlib.app.workspace")

local t = require("wardlib.test.tinytest").new({ name = "real programs: text" })

t:test("awk", function()
  local Awk = require("wardlib.app.awk").Awk
  local space = workspace(t, "gawk", { ["a b"] = "AA:1\nb:2\n", ["p.awk"] = "{ print $0 tail }" })
  Awk.bin = "gawk"
  t:cleanup(function() Awk.bin = "awk" end)
  local opts = { field_sep = ":", ignore_case = true, interval = true, vars = { add = 10 } }
  t:eq(space.run(Awk.eval("/a{2}/ { print $2 + add }", "a b", opts)), "11\n")
  t:eq(space.run(Awk.source({ "{ n++ }", "END { print n }" }, "a b")), "2\n")
  t:eq(space.run(Awk.file("p.awk", "a b", { assigns = { tail = " !" } })), "AA:1 !\nb:2 !\n")
end)

t:test("git", function()
  local Git, space = require("wardlib.app.git").Git, workspace(t, "git")
  local function git(cmd)
    local result = space.try(cmd:envs({ GIT_CONFIG_GLOBAL = "/dev/null", GIT_CONFIG_NOSYSTEM = "1" }))
    t:ok(result.ok, result.stderr)
    return result.stdout
  end
  local work = { dir = "work tree", porcelain = true, upstream = true }
  git(Git.cmd("init", { "--bare", "origin.git" }))
  git(Git.clone("origin.git", "work tree"))
  t:eq(git(Git.root(work)), space.path("work tree") .. "\n")
  t:eq(git(Git.is_repo(work)), "true\n")
  space.write("work tree/new", "")
  t:eq(git(Git.status(work)), "?? new\n")
  git(Git.cmd("checkout", { "-b", "topic" }, work))
  git(Git.cmd("commit", { "--allow-empty", "-m", "first" }, work):envs({
    GIT_AUTHOR_NAME = "a", GIT_COMMITTER_NAME = "a", EMAIL = "a@example.com",
  }))
  git(Git.push(nil, "topic", work))
  t:eq(git(Git.cmd("log", { "--format=%s", "topic" }, { dir = "origin.git" })), "first\n")
end)

t:test("grep", function()
  local Grep, space = require("wardlib.app.grep").Grep, workspace(t, "grep", { ["a b"] = "x\n-v\nX\n", c = "y\n" })
  t:eq(space.run(Grep.search("-v", "a b", { line_number = true })), "2:-v\n")
  t:eq(space.run(Grep.count_matches("x", "a b", { ignore_case = true, max_count = 5.0 })), "2\n")
  t:eq(space.run(Grep.list_files({ "y", "z" }, { "a b", "c" })), "c\n")
end)

t:test("jq", function()
  local Jq, space = require("wardlib.app.jq").Jq, workspace(t, "jq", { ["a b"] = '{"n": 2}', ["f.jq"] = ".n + $add" })
  t:eq(space.run(Jq.eval(nil, "a b", { compact_output = true })), '{"n":2}\n')
  t:eq(space.run(Jq.eval("-.n", "a b")), "-2\n")
  t:eq(space.run(Jq.eval_file("f.jq", "a b", { argjson = { add = 1 } })), "3\n")
  t:eq(space.run(Jq.eval_stdin(". + $tail", '"a"', { raw_output = true, arg = { tail = " -b" } })), "a -b\n")
end)

t:test("rg", function()
  local Rg, space = require("wardlib.app.rg").Rg, workspace(t, "rg", { ["d/a b"] = "x\n-v\n", ["d/c.lua"] = "y\n" })
  t:eq(space.run(Rg.search("-v", "d", { line_number = true })), "d/a b:2:-v\n")
  t:eq(space.run(Rg.files("d", { type = "lua" })), "d/c.lua\n")
end)

t:test("sed", function()
  local Sed, space = require("wardlib.app.sed").Sed, workspace(t, "sed", { ["a b"] = "/usr/lib\\x\n" })
  t:eq(space.run(Sed.replace("/usr/", "/opt/", "a b")), "/opt/lib\\x\n")
  t:eq(space.run(Sed.replace("[/]", "_", "a b")), "_usr_lib\\x\n")
  t:eq(space.run(Sed.replace("[^/]*$", "a\\/b", "a b")), "/usr/a/b\n")
  t:eq(space.run(Sed.script("=", "a b", { quiet = true })), "1\n")
  space.run(Sed.inplace_replace("lib", "bin", "a b", ".bak"))
  t:eq(space.read("a b") .. space.read("a b.bak"), "/usr/bin\\x\n/usr/lib\\x\n")
end)

return t
