local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: files")
local on, X = harness.on, { "--x" }

wrapper("chattr", "Chattr", function(W, is, refuses)
  is(W.set({ "a", "b" }, "-i", on("recursive verbose force", { version = 3, extra = X })),
    "chattr -R -V -f -v 3 --x -i -- a b")
  is(W.raw({ "+i", "a" }, on("force", { extra = X })), "chattr -f --x +i a")
  refuses("mode", W.set, "a")
  refuses("version", W.set, "a", "+i", { version = 1.5 })
end)

wrapper("chmod", "Chmod", function(W, is, refuses)
  is(W.set({ "a", "b" }, "755", on("recursive verbose changes silent preserve_root", { extra = X })),
    "chmod -R -v -c -f --preserve-root --x -- 755 a b")
  is(W.set("a", "755", { reference = "r" }), "chmod --reference=r -- a")
  is(W.reference("a", "r", on("no_preserve_root", { reference = "old" })),
    "chmod --no-preserve-root --reference=r -- a")
  is(W.raw({ "u+x", "a" }, on("verbose")), "chmod -v u+x a")
  refuses("mode", W.set, "a", 755)
  refuses("ref", W.reference, "a")
  refuses("mutually exclusive", W.set, "a", "755", on("preserve_root no_preserve_root"))
end)

wrapper("chown", "Chown", function(W, is, refuses)
  is(W.set({ "a", "b" }, "u", "g", on("recursive verbose changes silent dereference preserve_root", { extra = X })),
    "chown -R -v -c -f -h --preserve-root --x -- u:g a b")
  is(W.set("a", "u"), "chown -- u a")
  is(W.set("a", nil, "g"), "chown -- :g a")
  is(W.raw({ "u", "a" }, on("no_preserve_root")), "chown --no-preserve-root u a")
  refuses("owner or group", W.set, "a")
  refuses("owner", W.set, "a", 0)
  refuses("group", W.set, "a", "u", 0)
  refuses("mutually exclusive", W.set, "a", "u", nil, on("preserve_root no_preserve_root"))
end)

wrapper("cp", "Cp", function(W, is, refuses)
  is(W.copy({ "a", "b" }, "d", on("archive recursive force update verbose preserve parents no_target_directory",
    { target_directory = "t", extra = X })), "cp -a -r -f -u -v -p --parents -T -t t --x -- a b d")
  is(W.into("a", "d", on("interactive", { target_directory = "old" })), "cp -i -t d -- a")
  is(W.raw("--help", on("verbose", { extra = X })), "cp -v --x --help")
  refuses("mutually exclusive", W.copy, "a", "b", on("force interactive"))
  refuses("src", W.copy, {}, "b")
  refuses("dest", W.copy, "a")
  refuses("dir", W.into, "a")
  refuses("argv", W.raw)
end)

wrapper("fd", "Fd", function(W, is, refuses)
  is(W.search(), "fd .")
  is(W.search(""), { "fd", "" })
  is(W.search("p", { "a", "b" }, on("glob case_sensitive hidden no_ignore unrestricted no_ignore_vcs follow "
    .. "absolute_path full_path print0 quiet show_errors", { extra = X })),
    "fd -g -s -H -I -u --no-ignore-vcs -L -a -p -0 -q --show-errors --x p a b")
  is(W.search("p", nil, on("fixed_strings ignore_case", {
    max_results = 1, max_depth = 0, min_depth = 2, exact_depth = 3, type = { "f", "d" }, extension = "lua",
    exclude = "e", size = "+1k", changed_within = "1d", changed_before = "2d",
  })), "fd -F -i --max-results 1 -d 0 --min-depth 2 --exact-depth 3 -t f -t d -e lua -E e -S +1k "
    .. "--changed-within 1d --changed-before 2d p")
  is(W.search("p", "a", { exec = { "wc", "{}" }, extra = X }), "fd -x wc {} ; --x p a")
  is(W.search("p", "a", { exec_batch = { "wc", ";" } }), "fd -X wc ; p a")
  is(W.all("a"), "fd . a")
  is(W.all("a", on("glob")), { "fd", "-g", "", "a" })
  is(W.search(nil, nil, on("fixed_strings")), { "fd", "-F", "" })
  is(W.search(".", nil, on("fixed_strings")), "fd -F .")
  is(W.raw("--version", on("hidden")), "fd -H --version")
  refuses("mutually exclusive", W.all, nil, on("glob fixed_strings"))
  refuses("mutually exclusive", W.all, nil, on("case_sensitive ignore_case"))
  refuses("mutually exclusive", W.all, nil, { exec = "a", exec_batch = "b" })
  refuses("max_results", W.all, nil, { max_results = 0 })
  refuses("pattern", W.search, 5)
end)

wrapper("find", "Find", function(W, is, refuses)
  is(W.run(), "find -- .")
  is(W.run({ "a", "b" }, { "-ls" }, on("xdev depth empty readable writable executable", {
    follow_mode = "L", extra = X, maxdepth = 2, mindepth = 0, type = "f", name = "n", iname = "in", path = "p",
    ipath = "ip", regex = "r", iregex = "ir", size = "+1k", user = "u", group = "g", perm = "644", mtime = -1,
    atime = 2, ctime = 3, newer = "ref", extra_expr = { "-true" },
  })), "find -L --x -- a b -maxdepth 2 -mindepth 0 -xdev -depth -type f -name n -iname in -path p -ipath ip "
    .. "-regex r -iregex ir -size +1k -user u -group g -perm 644 -mtime -1 -atime 2 -ctime 3 -newer ref "
    .. "-empty -readable -writable -executable -true -ls")
  is(W.search("a", on("print0 empty", { extra_expr = {} })), "find -- a -empty -print0")
  is(W.run("a", { "-o", "-false" }, on("print0 empty", { extra_expr = { "-true" } })),
    "find -- a -empty ( -true -o -false ) -print0")
  is(W.search({ "-name", "!", "(", "a-b" }), "find -- ./-name ./! ./( a-b")
  is(W.raw({ ".", "-ls" }, { follow_mode = "H", extra = X, name = "n", extra_expr = X }), "find -H --x . -ls")
  refuses("follow_mode", W.search, "a", { follow_mode = "l" })
  refuses("maxdepth", W.search, "a", { maxdepth = -1 })
  refuses("mtime", W.search, "a", { mtime = "+1" })
  refuses("extra_expr", W.search, "a", { extra_expr = "-ls" })
end)

wrapper("ls", "Ls", function(W, is, refuses)
  is(W.list(), "ls -- .")
  is(W.list({ "a", "b" }, on("all long human classify one_per_line recursive directory reverse sort_time",
    { color = "never", time_style = "iso", extra = X })),
    "ls -a -l -h -F -1 -R -d -r -t --color=never --time-style=iso --x -- a b")
  is(W.list("a", on("almost_all sort_size")), "ls -A -S -- a")
  is(W.raw("a", on("no_sort")), "ls -U a")
  for _, pair in ipairs({ "all almost_all", "sort_time sort_size", "sort_time no_sort", "sort_size no_sort" }) do
    refuses("mutually exclusive", W.list, nil, on(pair))
  end
  refuses("color", W.list, nil, { color = true })
end)

wrapper("mkdir", "Mkdir", function(W, is, refuses)
  is(W.make({ "a", "b" }, on("parents verbose", { mode = "700", dry_run = false, extra = X })),
    "mkdir -p -v -m 700 --x -- a b")
  is(W.raw("a", on("parents")), "mkdir -p a")
  refuses("dry_run", W.make, "a", on("dry_run"))
  refuses("dry_run", W.raw, "a", on("dry_run"))
  refuses("mode", W.make, "a", { mode = 700 })
end)

wrapper("mv", "Mv", function(W, is, refuses)
  is(W.move({ "a", "b" }, "d", on("force update verbose backup no_target_directory", { suffix = "~", extra = X })),
    "mv -f -u -v --backup --suffix=~ -T --x -- a b d")
  is(W.move("a", nil, { target_directory = "t" }), "mv -t t -- a")
  is(W.into({ "a", "b" }, "d", on("interactive")), "mv -i -t d -- a b")
  is(W.raw({ "a", "b" }, on("no_clobber")), "mv -n a b")
  for _, pair in ipairs({ "force interactive", "force no_clobber", "interactive no_clobber", "no_clobber backup" }) do
    refuses("mutually exclusive", W.move, "a", "b", on(pair))
  end
  refuses("mutually exclusive", W.move, "a", "b", { target_directory = "t" })
  refuses("mutually exclusive", W.into, "a", "d", on("no_target_directory"))
  refuses("dest", W.move, "a")
end)

wrapper("rm", "Rm", function(W, is, refuses)
  is(W.remove({ "a", "b" }, on("force recursive dir verbose", { extra = X })), "rm -f -r -d -v --x -- a b")
  is(W.raw("a", on("interactive")), "rm -i a")
  refuses("mutually exclusive", W.remove, "a", on("force interactive"))
  refuses("paths", W.remove, "")
end)

wrapper("rsync", "Rsync", function(W, is, refuses)
  is(W.sync({ "a", "b" }, "d", on("archive compress verbose progress delete dry_run checksum partial",
    { rsh = "ssh", excludes = { "e1", "e2" }, include = "i", extra = X })),
    "rsync -a -z -v --progress --delete --dry-run --checksum --partial -e ssh "
    .. "--include i --exclude e1 --exclude e2 --x a b d")
  refuses("dest", W.sync, "a")
  refuses("excludes", W.sync, "a", "b", { excludes = {} })
end)

wrapper("sha256sum", "Sha256sum", function(W, is, refuses)
  local all = on("binary tag zero quiet status warn strict ignore_missing", { extra = X })
  is(W.sum(), "sha256sum")
  is(W.check(), "sha256sum -c")
  is(W.sum({ "a", "b" }, all), "sha256sum -b --tag -z --x -- a b")
  is(W.check("s", all), "sha256sum -c --quiet --status --warn --strict --ignore-missing --x -- s")
  is(W.raw("a", on("text quiet", { extra = X })), "sha256sum -t --quiet --x a")
  refuses("mutually exclusive", W.sum, "a", on("binary text"))
end)

wrapper("xargs", "Xargs", function(W, is, refuses)
  is(W.run(), "xargs")
  is(W.run("a b"), { "xargs", "--", "a b" })
  is(W.run({ "rm", "-f" }, on("null_input no_run_if_empty verbose show_limits",
    { max_args = 1, max_procs = 2, max_chars = 3, extra = X })),
    "xargs -0 -n 1 -P 2 -s 3 -r -t --show-limits --x -- rm -f")
  is(W.raw("echo", { delimiter = ",", max_args = 2, replace_str = "{}" }), "xargs -d , -I {} echo")
  refuses("mutually exclusive", W.run, nil, on("null_input", { delimiter = "," }))
  refuses("max_procs", W.run, nil, { max_procs = 0 })
end)

return t
