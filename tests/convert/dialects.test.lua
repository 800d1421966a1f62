local convert = require("ward.convert")
local edits = require("tests.convert.edits")

local t = require("wardlib.test.tinytest").new({ name = "convert dialects" })

local PEERS = "[Interface]\nA = 1\n\n# ann\n[Peer]\nKey = a\nIP = 1\n\n# bob\n[Peer]\nKey = b\n# why\nIP = 2\n"

t:test("systemd: reading", function()
  t:deep_eq(convert.systemd.decode('[S]\nA="x y" # z\nB=\nB=1\nb=2\nC=a \\\n# no\n  b\\\\\nD=1\\\n\n[R]\n[R]\nk=v'), {
    S = { A = '"x y" # z', B = { "", "1" }, b = "2", C = "a    b\\\\", D = "1" },
    R = { {}, { k = "v" } },
  })
end)

t:test("systemd: edits", function()
  edits.give(t, convert.systemd, {
    { "[S]\nE=a \\\n# c\n  --b\nU=x\n", "d.S.E = 'z'", "[S]\nE=z\nU=x\n" },
    { "[S]\nE=a \\\n  b\n\n[T]\n", "d.S.N, d.T.K = true, 1.5", "[S]\nE=a \\\n  b\nN=true\n\n[T]\nK=1.5\n" },
    { "[S]\nE=a\nU=x", "d.S.E = {'', 'a', 'b'}", "[S]\nE=\nE=a\nE=b\nU=x" },
    { "[S]\nE=a\n# b\nE=b\nE=c\n", "table.remove(d.S.E, 1)", "[S]\n# b\nE=b\nE=c\n" },
    { "[S]\nE=a\nE=b\nF=1\n", "d.S.E, d.S.F = 'b', {}", "[S]\nE=b\n" },
    { "[S]\nA=1", "d.S.B = 2", "[S]\nA=1\nB=2\n" },
    { PEERS, "d.Peer[2].IP = 3", (PEERS:gsub("2", "3")) },
    { PEERS, "table.insert(d.Peer, {Key = 'c'})", PEERS .. "\n[Peer]\nKey = c\n" },
    { PEERS, "table.remove(d.Peer, 1)", "[Interface]\nA = 1\n\n# ann\n\n# bob\n[Peer]\nKey = b\n# why\nIP = 2\n" },
    { PEERS, "d.Peer = {d.Peer[2], d.Peer[1]}",
      "[Interface]\nA = 1\n\n# bob\n[Peer]\nKey = b\n# why\nIP = 2\n\n# ann\n[Peer]\nKey = a\nIP = 1\n" },
    { "[P]\nK=a\n", "return {Q = {K = 'b'}}", "[Q]\nK=b\n" },
    { "[P]\nK=a\n", "d.P = {d.P, {K = 'b'}}", "[P]\nK=a\n\n[P]\nK=b\n" },
    { "", "d.Install, d.Service, d.Unit = {W = 1}, {}, {D = 2}", "[Unit]\nD=2\n\n[Service]\n\n[Install]\nW=1\n" },
  })
  edits.raise(t, convert.systemd, {
    { "[S]\n", "d.S.A = 'a\\nB=1'", "cannot contain a newline at S.A" },
    { "[S]\n", "d.S.A = 'a\\\\'", "the value at S.A would not read back" },
    { "[S]\n", "d.S['a=b'] = 1", '"a=b" cannot be a key in the systemd format at S' },
    { "[S]\n", "d['a]\\n[b'] = {}", "cannot be a section" },
    { "[S]\n", "d[''] = {a = 1}", "every key needs a section" },
    { "[S]\n", "d.Key = 'x'", "a section must be a table of keys at Key" },
    { "[S]\n", "d.S.A = {{1}}", "got a table at S.A" },
    { PEERS, "d.Peer.Key = 'c'", 'both array items and the key "Key" at Peer' },
    { "[S]\nA=1\n", "table.insert(d.S, 'B=2')", "both array items and the key" },
    { "[S]\n", "return 1", "needs a table of names, got" },
    { "[S]\nwords\n", "", "not valid in the systemd format at line 2" },
    { "[S]\nA=1\rB=2\n", "", "a carriage return without a line feed at line 2" },
  })
end)

t:test("gitconfig: reading", function()
  local text = '[Core] Bare\n\tx = a  "b ;" \\\n c\\t ; d\n[a.B]\nk=1\n[A "b"]\nK=2\n[a "B\\""]\nk=\n[core]\ny=#\n'
  local document = convert.gitconfig.decode(text)
  t:deep_eq(document, {
    Core = { Bare = "true", x = "a  b ;  c\t", y = "" }, ["a.B"] = { k = { "1", "2" } }, ['a "B""'] = { k = "" },
  })
  t:eq(document.core.bare, "true")
  t:eq(document['a "b"'].K[2], "2")
  t:eq(document['a "B"'], nil)
end)

t:test("gitconfig: edits", function()
  local branches = '[branch "Fix"]\n\tr = a\n[branch "fix"]\n\tr = b\n'
  edits.give(t, convert.gitconfig, {
    { branches, [[d['BRANCH "fix"'] = nil]], '[branch "Fix"]\n\tr = a\n' },
    { "[User]\n  Name = a # c\n  Mail = m\n", "d.user.NAME, d.user.mail = ' b'", '[User]\n  Name = " b" # c\n' },
    { "[a]\n\tk = 1\n", "return {a = {k = 1}, A = {K = 2, n = 3}}", "[a]\n\tk = 2\n\tn = 3\n" },
    { "[a] k = 1 # c\n[b] on\n", "d.a.k, d.a.n, d.b.on = nil, 2, false", "[a]\n\tn = 2\n[b] on = false\n" },
    { '[a]\nk="1" # x\nk="2" # y\n', "d.a.k = {2, 1}", '[a]\nk="2" # y\nk="1" # x\n' },
    { "[a] k = 1\n", "d.a.k = {0, 1}", "[a] k = 0\n\tk = 1\n" },
    { "[a]\nk=1\n[b]\n[a]\nk=2\n", "table.insert(d.a.k, 3); d.a.n = 4", "[a]\nk=1\n[b]\n[a]\nk=2\nk=3\nn=4\n" },
    { "[include]\n\tpath = a\n", "d.include.path = {'a', 'b'}", "[include]\n\tpath = a\n\tpath = b\n" },
    { "[a]\nk = # c\n", "d.a.k = 'x'", "[a]\nk = x # c\n" },
    { "", [[d['u "a\\"b"'] = {k = 'x\n"#'}]], '[u "a\\\\\\"b"]\n\tk = "x\\n\\"#"\n' },
    { '# o\n[r "o"]\n\tu = "x" # c\n', [[d['r "n"'], d['r "o"'] = d['r "o"'] ]], '# o\n[r "n"]\n\tu = "x" # c\n' },
  })
  edits.raise(t, convert.gitconfig, {
    { "", "d['branch.Fix'] = {k = 1}", "cannot be a section" },
    { "", "d.a = {snake_case = 1}", "cannot be a key" },
    { "", "d.a = {key = 1, KEY = 2}", "is the same key" },
    { "", "d.a = {{k = 1}, {k = 2}}", "cannot be an array" },
    { '[a]\nk = "x\n', "", "no closing quote at line 2" },
    { "[a]\nk = C:\\dir\n", "", "unknown escape \\d at line 2" },
  })
end)

t:test("configparser", function()
  local aws = "[default]\nsecret = abc\ns3 =\n  style = path\n# c\n\n  size = 1 ; d\n\n[profile X]\nRegion: eu\n"
  t:deep_eq(convert.configparser.decode(aws), {
    default = { secret = "abc", s3 = "\nstyle = path\n\nsize = 1 ; d" }, ["profile X"] = { Region = "eu" },
  })
  edits.give(t, convert.configparser, {
    { aws, "d.default.S3 = nil", "[default]\nsecret = abc\n\n[profile X]\nRegion: eu\n" },
    { aws, "d['profile X'].region = 'a\\nb'", (aws:gsub("eu", "a\n    b")) },
    { "[e]\nd =\n\tone>=2\n", "d.e.d, d.e.k = d.e.d .. '\\ntwo', 1", "[e]\nd =\n\tone>=2\n\ttwo\nk = 1\n" },
    { "[e]\n  a=1\n", "d.e.b, d.E = '\\nx', {}", "[e]\n  a=1\n  b=\n      x\n\n[E]\n" },
  })
  edits.raise(t, convert.configparser, {
    { "[a]\nk=1\nK=2\n", "", 'the key "K" is repeated at line 3' },
    { "[a]\n[a]\n", "", 'the section "a" is repeated at line 2' },
    { "k=1\n", "", "a key before the first section at line 1" },
    { "[a]\n", "d.a.k = {1, 2}", "takes no array at a.k" },
    { "[a]\n", "d.a.k = 'x\\n# y'", "would not read back" },
  })
end)

t:test("env", function()
  local text = "set -a\nexport A='x\n$y' # c\nB=\"a\\n\\$\\\"\"b\\ c\nC=$(id -u \"a b\")/${D:- x}#1\nE=1\nE=2\n"
    .. "export E\nF = two words # c\nG= # c\nH=Server=a;Db=b&c\n"
  t:deep_eq(convert.env.decode(text), {
    A = "x\n$y", B = 'a\\n$"b c', C = '$(id -u "a b")/${D:- x}#1', E = "2", F = "two words", G = "",
    H = "Server=a;Db=b&c",
  })
  edits.give(t, convert.env, {
    { "export A=1 # c\nB=$A", "d.A = '$HOME x'", "export A='$HOME x' # c\nB=$A" },
    { "export A=1\n", [[d.B = "it's `$"]], 'export A=1\nexport B="it\'s \\`\\$"\n' },
    { 'A="x\ny"\nB="1"\nC = 2\n', "d.A, d.B, d.C = nil, 2, '~'", "B=\"2\"\nC='~'\n" },
    { "A=1\nA=2\nB=1\nB=2\n", "d.A, d.B = 3", "A=1\nA=3\n" },
    { "A= # c\n", "d.A, d.a = 'x\\ny', ''", "A='x\ny' # c\na=\n" },
  })
  edits.raise(t, convert.env, {
    { "A=1 B=2\n", "", "more than one assignment on a line" },
    { "A=1; export A\n", "", "more than one assignment on a line" },
    { "if true; then\nA=1\nfi\n", "", "not valid in the env format at line 1" },
    { "A=1\nB='x\n", "", "no closing quote at line 2" },
    { "", "d['a;b'] = 1", "cannot be a key" },
  })
end)

t:test("ssh", function()
  local text = 'port=22\nPort 23\nCompression yes # c\nCOMPRESSION no\nHost  a b # c\n\tIdentityFile "/a b"\n'
    .. '\tIdentityFile c\n\tProxyCommand x "y" #z\nMatch User u\n  SendEnv "a b" c\nhost a b\n\tPort 1\n\tPort 2\n'
  t:deep_eq(convert.ssh.decode(text), {
    [""] = { port = { "22", "23" }, Compression = "yes" },
    ["Host a b"] = { IdentityFile = { "/a b", "c" }, ProxyCommand = 'x "y" #z', Port = "1" },
    ["Match User u"] = { SendEnv = '"a b" c' },
  })
  edits.give(t, convert.ssh, {
    { "# x\n\nInclude a/*\nPort 1\n", "d[''].UsePAM = false", "# x\n\nUsePAM no\nInclude a/*\nPort 1\n" },
    { "# w\nHost w\n  User u\n", "d[''].Port = 1", "Port 1\n\n# w\nHost w\n  User u\n" },
    { "A 1\nMatch all\n", "d[''].B, d['match all'].C = 2, 3", "A 1\nB 2\nMatch all\n    C 3\n" },
    { "a=1 # c\nA 2\nb 1\nB 2\n", "d[''].A, d[''].B = 3", "a=3 # c\nA 2\n" },
    { "Host w\n\tUser u\n", "d['host w'].IdentityFile = {'/a b', 'c'}",
      'Host w\n\tUser u\n\tIdentityFile "/a b"\n\tIdentityFile c\n' },
    { "Host *.b\n User x\n\nHost *\n User y\n", "d['Host a.b'], d['Host c'] = {User = 1}, {User = 2}",
      "Host a.b\n User 1\n\nHost *.b\n User x\n\nHost c\n User 2\n\nHost *\n User y\n" },
    { "", "return {['Host *'] = {A = 1}, ['Host *.x'] = {}, ['Host z'] = {}, [''] = {Include = 'i', Z = 1}}",
      "Z 1\nInclude i\n\nHost z\n\nHost *.x\n\nHost *\n    A 1\n" },
  })
  edits.raise(t, convert.ssh, {
    { "", "d.Port = 22", 'keys outside any section go in [""]' },
    { "", "d.web = {User = 'u'}", '"web" cannot be a section' },
    { "", "d[''].Host = 'x'", "cannot be a key" },
    { "", "d[''].User = {'a', 'b'}", "takes no array" },
    { "", "d[''].User = ''", "would not read back" },
    { "", "d[''].SendEnv = 'a #b'", "would not read back" },
  })
end)

t:test("properties", function()
  local text = "; a\n! b\na.b = 1\nc:2 \nd  e\\\n   f\\t\\u00e9\ng\\ h\\=\nk=1\nk\\\n =2\n"
  t:deep_eq(convert.properties.decode(text), { ["a.b"] = "1", c = "2 ", d = "ef\té", ["g h="] = "", k = "2" })
  edits.give(t, convert.properties, {
    { "; c\nnet.a = 0\n#net.b = 1", "d['net.a'], d['net.b'] = 1, '4 5'", "; c\nnet.a = 1\nnet.b = 4 5\n#net.b = 1" },
    { "a : x,\\\n  y\nb\n", "d.a, d.b = ' é\\n', '=1'", "a : \\ \\u00e9\\n\nb=\\=1\n" },
    { "range = 1 2\n", "d.range = '3\\t4'", "range = 3\t4\n" },
    { "a=é\n", "d.a, d['#k :'] = 'ü', 'C:\\\\'", "a=ü\n\\#k\\ \\:=C:\\\\\n" },
  })
  edits.raise(t, convert.properties, {
    { "a=\\u12\n", "", "malformed \\u escape at line 1" },
    { "a=\\ud800\n", "", "malformed \\u escape at line 1" },
  })
end)

t:test("another spelling finds an entry that was added, and none that was removed", function()
  local user = convert.gitconfig.decode("[user]\nname = a\n").user
  user.Email = "b"
  user.EMAIL, user.Name = "c", nil
  t:eq(user.NAME, nil)
  user.NAME = "d"
  t:deep_eq(user, { Email = "c", NAME = "d" })
  t:eq(user[1], nil)
end)

return t
