local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: text")
local on, X = harness.on, { "--x" }

wrapper("awk", "Awk", function(W, is, refuses)
  is(W.cmd(), "awk")
  is(W.cmd({}), "awk")
  is(W.cmd({ "-W", "version" }), "awk -W version")
  is(W.eval("1", { "a", "b" }, on("posix traditional lint interval bignum sandbox csv optimize ignore_case "
    .. "characters_as_bytes use_lc_numeric debug profile pretty_print dump_variables", { extra = X })),
    "awk --x --posix --traditional --lint --re-interval --bignum --sandbox --csv --optimize -v IGNORECASE=1 "
    .. "--characters-as-bytes --use-lc-numeric --debug --profile --pretty-print --dump-variables 1 a b")
  is(W.source({ "p", "q" }, "a", {
    debug = "d", profile = "p", pretty_print = "pp", dump_variables = "dv", field_sep = ":", includes = { "i", "j" },
    vars = { z = 1, a = "x" }, assigns = { "k=v", "b=c" },
  }), "awk --debug=d --profile=p --pretty-print=pp --dump-variables=dv -F : -i i -i j -v a=x -v z=1 "
    .. "-e p -e q k=v b=c a")
  is(W.file("s", {}, { vars = { "b=1" }, assigns = { n = true } }), "awk -v b=1 -f s n=true")
  is(W.eval("1", "", { field_sep = "", vars = {} }), { "awk", "-F", "", "1", "" })
  refuses("argv", W.cmd, "x")
  refuses("argv", W.cmd, { "a", nil, "b" })
  refuses("inputs", W.eval, "1", { "a", key = "b" })
  refuses("programs", W.source, {})
  refuses("scripts", W.file, { "a", key = "b" })
  refuses("debug", W.eval, "1", nil, { debug = false })
  refuses("vars", W.eval, "1", nil, { vars = "a=1" })
  refuses("vars", W.eval, "1", nil, { vars = { "a=1", b = 2 } })
end)

wrapper("git", "Git", function(W, is, refuses)
  is(W.cmd("log", { "-n", 3 }, { dir = "d", extra = X }), "git -C d log -n 3")
  is(W.cmd("log", "-p"), "git log")
  is(W.status(on("short branch porcelain", { dir = "d", extra = X })), "git -C d status -s -b --porcelain=v1 --x")
  is(W.root({ dir = "d" }), "git -C d rev-parse --show-toplevel")
  is(W.is_repo(), "git rev-parse --is-inside-work-tree")
  is(W.clone("u", "to", on("recursive", { dir = "d", depth = 1, branch = "b", extra = X })),
    "git clone --depth 1 --branch b --recursive --x u to")
  is(W.push("r", "b", on("upstream", { dir = "d", extra = X })), "git -C d push -u --x r b")
  is(W.push(), "git push")
  is(W.push(nil, "b"), "git push origin b")
  refuses("depth", W.clone, "u", nil, { depth = 0 })
  refuses("branch", W.clone, "u", nil, { branch = "-b" })
  refuses("remote", W.push, "--force")
end)

wrapper("grep", "Grep", function(W, is, refuses)
  is(W.search({ "p", "-q" }, { "a", "b" }, on("extended ignore_case word line invert count quiet line_number "
    .. "files_with_matches files_without_matches with_filename recursive null null_data text binary_without_match "
    .. "color", {
    max_count = 1, after_context = 0, before_context = 2, include = { "i", "j" }, exclude = "e", exclude_dir = "d",
    extra = X,
  })), "grep -E -i -w -x -v -c -q -n -l -L -H -r -m 1 -A 0 -B 2 -Z -z -a -I --color=auto "
    .. "--include=i --include=j --exclude=e --exclude-dir=d --x -e p -e -q a b")
  is(W.count_matches("p", nil, on("fixed no_filename recursive_follow")), "grep -F -c -h -R -e p")
  is(W.list_files("p", "a", on("perl", { context = 3, color = "never" })), "grep -P -l -C 3 --color=never -e p a")
  is(W.raw("p", on("quiet")), "grep -q p")
  for _, pair in ipairs({
    "extended fixed", "extended perl", "fixed perl", "with_filename no_filename", "recursive recursive_follow",
  }) do
    refuses("mutually exclusive", W.search, "p", nil, on(pair))
  end
  refuses("mutually exclusive", W.search, "p", nil, { context = 0, after_context = 0 })
  refuses("mutually exclusive", W.search, "p", nil, { context = 1, before_context = 1 })
  refuses("max_count", W.search, "p", nil, { max_count = 1.5 })
  refuses("context", W.search, "p", nil, { context = 0.5 })
  refuses("color", W.search, "p", nil, { color = false })
  refuses("inputs", W.search, "p", "-")
end)

wrapper("jq", "Jq", function(W, is, refuses)
  is(W.eval(), "jq .")
  is(W.eval(".a", { "a", "b" }, on("null_input raw_input slurp compact_output raw_output join_output sort_keys "
    .. "monochrome_output exit_status ascii_output tab", {
    indent = 7, arg = { b = 1, a = "x" }, argjson = { j = true }, slurpfile = { s = "f" }, rawfile = { r = "g" },
    extra = X,
  })), "jq -n -R -s -c -r -j -S -M -e -a --tab --indent 7 --arg a x --arg b 1 --argjson j true "
    .. "--slurpfile s f --rawfile r g --x .a a b")
  is(W.eval("-.a"), { "jq", " -.a" })
  is(W.eval(".", nil, { arg = { [10] = "x", [9] = "y", ["a b"] = "" } }),
    { "jq", "--arg", "10", "x", "--arg", "9", "y", "--arg", "a b", "", "." })
  is(W.eval_file("f", "a", on("color_output")), "jq -C -f f a")
  is(W.eval_stdin(nil, "{}"), "jq .")
  t:eq(W.eval_stdin(".", "").stdin_data, "")
  is(W.raw("--help", on("tab")), "jq --tab --help")
  refuses("mutually exclusive", W.eval, ".", nil, on("color_output monochrome_output"))
  refuses("indent", W.eval, ".", nil, { indent = 8 })
  refuses("inputs", W.eval, ".", "-")
  refuses("data", W.eval_stdin, ".")
  refuses("arg", W.eval, ".", nil, { arg = "a" })
end)

wrapper("rg", "Rg", function(W, is, refuses)
  is(W.search({ "p", "q" }, { "a", "b" }, on("fixed ignore_case smart_case case_sensitive word line invert count "
    .. "count_matches quiet line_number column heading no_filename vimgrep follow hidden no_ignore no_ignore_vcs "
    .. "files_with_matches files_without_match color", {
    after_context = 0, before_context = 1, max_count = 2, threads = 3, glob = { "g", "h" }, type = "lua",
    type_not = "c", replace = "r", extra = X,
  })), "rg -F -i -S -s -w -x -v -c --count-matches -q -n --column --heading --no-filename --vimgrep -A 0 -B 1 "
    .. "-m 2 -j 3 -L --hidden --no-ignore --no-ignore-vcs -g g -g h --type lua --type-not c "
    .. "--files-with-matches --files-without-match -r r --color=auto --x -e p -e q a b")
  is(W.search("p", nil, on("with_filename json", { context = 2, color = "never" })),
    "rg --with-filename --json -C 2 --color=never -e p")
  is(W.files("a", on("hidden", { extra = X })), "rg --hidden --x --files a")
  is(W.raw("p", on("fixed")), "rg -F p")
  for _, pair in ipairs({
    "no_filename with_filename", "json count", "json count_matches", "json files_with_matches",
    "json files_without_match",
  }) do
    refuses("mutually exclusive", W.search, "p", nil, on(pair))
  end
  refuses("mutually exclusive", W.files, nil, on("json"))
  refuses("mutually exclusive", W.search, "p", nil, { context = 1, after_context = 1 })
  refuses("color", W.search, "p", nil, { color = false })
  refuses("threads", W.search, "p", nil, { threads = 0 })
  refuses("paths", W.search, "p", "-")
end)

wrapper("sed", "Sed", function(W, is, refuses)
  is(W.run({ "a", "b" }, on("extended quiet null_data follow_symlinks posix sandbox in_place",
    { expression = { "p", "d" }, file = "f", extra = X })),
    "sed -E -n -z --follow-symlinks --posix --sandbox -i -e p -e d -f f --x a b")
  is(W.run("a", { extra = { "-ne", "p" } }), "sed -ne p a")
  is(W.run("a", { extra = { "--file=f" } }), "sed --file=f a")
  is(W.script("d", "a", { expression = "p", file = "f", in_place = ".bak" }), "sed -i.bak -e p -e d -f f a")
  is(W.script("d", "a", { backup_suffix = "~" }), "sed -i~ -e d a")
  is(W.replace("a", "b"), "sed -e s/a/b/g")
  is(W.replace("a", "b/c"), [[sed -e s/a/b\/c/g]])
  is(W.replace([[\(a\/\)\\/]], [[\1&[/]\/]]), [[sed -e s/\(a\/\)\\\//\1&[\/]\//g]])
  is(W.replace("[^/]*/[]/][[:alpha:]/]/", "x"), [=[sed -e s/[^/]*\/[]/][[:alpha:]/]\//x/g]=])
  is(W.inplace_replace("a", "b", "f"), "sed -i -e s/a/b/g f")
  is(W.inplace_replace("a", "b", "f", ".bak", { in_place = ".old" }), "sed -i.bak -e s/a/b/g f")
  is(W.inplace_replace("a", "b", "f", ".bak", { backup_suffix = "~" }), "sed -i~ -e s/a/b/g f")
  refuses("script is required", W.run, "a")
  refuses("script is required", W.run, "a", { extra = { "-s", "--follow-symlinks" } })
  refuses("repl", W.replace, "a", "")
  refuses("in_place", W.script, "d", "a", { in_place = false })
  refuses("inputs", W.script, "d", "-")
end)

return t
