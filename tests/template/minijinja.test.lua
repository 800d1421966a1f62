local fs = require("ward.fs")
local json = require("ward.convert.json")
local minijinja = require("ward.template.minijinja")
local support = require("tests.support")
local t = require("wardlib.test.tinytest").new({ name = "template.minijinja" })

local render = minijinja.render

local function folder_with(files)
  local folder = support.tempdir(t)
  for name, text in pairs(files) do
    fs.write(folder .. "/" .. name, text)
  end
  return folder
end

t:test("values keep their kind", function()
  local context = json.decode('{"i": 3, "f": 3.0, "big": 9007199254740993, "n": null, "l": [1, "a"], "e": []}')
  context.m = { b = true, a = {}, ["10"] = 1, ["9"] = 2 }
  t:eq(
    render("{{i}} {{f}} {{big}} {{n}} {{l}} {{l[0]}} {{e}} {{m}} {{i / 1}} {{f is float}}", context),
    '3 3.0 9007199254740993 none [1, "a"] 1 [] {"10": 1, "9": 2, "a": {}, "b": true} 3.0 true'
  )
  t:eq(minijinja.render_async("é{{ 1 }}"), "é1")
  t:raises(function() render("", { f = print }) end, "unsupported value type")
end)

t:test("undefined values follow the option", function()
  t:raises(function() render("\n{{ x }}") end, "undefined value (in <string>:2)")
  t:eq(render("{{ x | default(1) }}{{ x is defined }}"), "1false")
  t:eq(render("{{ x }}{% for i in x %}{% endfor %}", nil, { undefined = "lenient" }), "")
  t:raises(function() render("{{ x.a }}", nil, { undefined = "lenient" }) end, "undefined value")
  t:eq(render("{{ x.a.b }}", nil, { undefined = "chainable" }), "")
  t:raises(function() render("", nil, { undefined = "loose" }) end, "unknown undefined behavior")
  t:raises(function() render("", nil, "strict") end, "expected table")
end)

t:test("white space and escaping options", function()
  local source = "  {% if true %}\nx\n{% endif %}\n\n"
  t:eq(render(source), "  \nx\n\n")
  t:eq(render(source, nil, { trim_blocks = true, lstrip_blocks = true, keep_trailing_newline = true }), "x\n\n")
  local html = { v = [[<a href="/">&']] }
  t:eq(render("{{ v }}|{{ v|safe }}", html, { auto_escape = true }),
    "&lt;a href=&quot;&#x2f;&quot;&gt;&amp;&#x27;|" .. html.v)
end)

t:test("zip and urlencode", function()
  t:eq(render("{{ [1, 2.5, 3] | zip(['a', {'k': 1}]) }}"), '[[1, "a"], [2.5, {"k": 1}]]')
  t:eq(render("{{ 'a b/é&' | urlencode }} {{ {'q': 'x y', 'n': 1} | urlencode }}"), "a%20b/%C3%A9%26 n=1&q=x%20y")
end)

t:test("other templates are found beside the file, then along the loader's paths", function()
  local shared = folder_with({ part = "shadowed", ["base.html"] = "<{% block b %}base{% endblock %}>" })
  local home = folder_with({
    main = [[{% extends "base.html" %}{% block b %}{% from "m" import hi as greet %}{% import "m" as m -%}
      {{ greet(v) }}{{ m.hi(super()) }}{%- include which ignore missing -%} {% include ["no", "x.yaml"] %}
      {%- include "no" ignore missing %}{% raw %}{% include "raw" %}{% endraw %}{{ "{% include 'text' %}" }}
      {%- endblock %}]],
    m = "{% macro hi(who) %}[{{ who }}]{% endmacro %}",
    part = "\239\187\191part\n",
    ["x.yaml"] = "\255\254" .. ("{{ v }}"):gsub(".", "%0\0"),
  })
  local options = { loader = { paths = { shared } } }
  t:eq(
    minijinja.render_file(home .. "/main", { v = "&", which = "part" }, options),
    [[<[&][base]part&{% include "raw" %}{% include 'text' %}>]]
  )
  options = { auto_escape = true, loader = { paths = { home } } }
  t:eq(render("{% include 'x.yaml' %}", { v = "&" }, options), "&amp;")
end)

t:test("errors give their kind and place, also inside an include", function()
  local home = folder_with({
    outer = "\n{% include 'inner' %}", inner = "\n\n{{ item.no }}", loop = "{% include 'loop' %}",
  })
  for source, message in pairs({
    ["{{ x"] = "syntax error",
    ["{{ 1 | nope }}"] = "unknown filter",
    ["{{ 'a' + 1 }}"] = "invalid operation",
    ["{{ {}.items() }}"] = "unknown method",
    ["{% include 'absent' %}"] = 'template not found: tried to include non-existing template "absent" (in <string>:1)',
    ["{% for item in [{}] %}\n{% include 'outer' %}{% endfor %}"] = "undefined value (in inner:3)",
    ["{% include 'loop' %}"] = "recursion limit exceeded",
    ["{{ 'a' * 3000000000 }}"] = "too large or too deeply nested",
  }) do
    t:raises(function() render(source, nil, { loader = { paths = { home } } }) end, message)
    t:eq(render("{{ word }}", { word = "sound" }), "sound")
  end
  t:raises(function() minijinja.render_file(home .. "/no") end, "/no: No such file or directory (os error 2)")
  fs.write(home .. "/latin", "caf\233")
  t:raises(function() minijinja.render_file(home .. "/latin") end, "not valid UTF-8")
end)

return t
