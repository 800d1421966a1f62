local any_matches = require("wardlib.util.any_matches")
local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "silent", "-s" },
  { "show_error", "-S" },
  { "verbose", "-v" },
  { "fail", "--fail" },
  { "location", "-L" },
  { "head", "-I" },
  { "insecure", "-k" },
  { "compressed", "--compressed" },
  { "ipv4", "-4" },
  { "ipv6", "-6" },
  { "http1_1", "--http1.1" },
  { "http2", "--http2" },
  { "remote_name", "-O" },
  { "remote_header_name", "-J" },
  { "request", "-X {}", T.word },
  { "connect_timeout", "--connect-timeout {}", T.at_least(0) },
  { "max_time", "--max-time {}", T.at_least(0) },
  { "retry", "--retry {}", T.count },
  { "user_agent", "-A {}", T.line },
  { "header", "-H {}", T.lines, note = "`@FILE` reads headers from a file; `Name:` removes one" },
  { "cookie", "-b {}", T.line, note = "the name of a file, unless it has a `=`" },
  { "cookie_jar", "-c {}", T.str },
  { "output", "-o {}", T.str, note = "`-` is stdout" },
  { "data", "-d {}", T.str, note = "curl reads a file if it starts with `@`; `data_raw` never does" },
  { "data_raw", "--data-raw {}", T.str },
  { "form", "-F {}", T.list, note = "a value that starts with `@` or `<` is a file, and `;` starts its settings" },
  { "cacert", "--cacert {}", T.str },
  { "cert", "--cert {}", T.str, note = "a colon starts the password" },
  { "key", "--key {}", T.str },
  { "write_out", "-w {}", T.str },
  core.EXTRA,
}

-- curl expands `{a,b}` and `[1-3]` in a URL into several requests. It knows the brackets of an IPv6 address.
local NO_GLOBBING = {
  shown = "[-g]",
  words = function(args, opts)
    local has_glob = false
    for _, url in ipairs(args.urls or { args.url }) do
      has_glob = has_glob or url:gsub("^(%a+://)%[[%x:.]+%]", "%1"):find("[%[%]{}]") ~= nil
    end
    for _, word in ipairs(opts.extra or {}) do
      has_glob = has_glob and word ~= "-g" and word ~= "--globoff"
    end
    return { has_glob and "-g" or nil }
  end,
}

local ONE_URL = { NO_GLOBBING, OPTIONS, "{url}" }

---curl keeps the method of `-X` through every redirect. A POST that it infers from the data ends at a 303.
---@param opts table
local function post_once(_, opts)
  local follows = opts.location or any_matches(opts.extra, "^%-[fsSkvi]*L", "^%-%-location")
  local implies_other = opts.head or any_matches(opts.extra, "^%-[TG]", "^%-%-upload%-file", "^%-%-get")
  if opts.request ~= "POST" or not follows or implies_other then
    return
  end
  opts.request = nil
  if not (opts.data_raw or opts.form or any_matches(opts.extra, "^%-[dF]", "^%-%-data", "^%-%-form", "^%-%-json")) then
    opts.data = opts.data or ""
  end
end

---@param args table
---@param opts table
local function name_the_download(args, opts)
  opts.remote_name = not opts.output or nil
  post_once(args, opts)
end

local FETCHES = {
  when = "each URL is HTTP or HTTPS, `request` is at most GET or HEAD, and `output` is at most `/dev/null`",
  judge = function(args, opts)
    for _, url in ipairs(args.urls or { args.url }) do
      if not url:find("^https?://") then
        return false
      end
    end
    -- `%output{FILE}` in the format writes to a file.
    return (opts.request == nil or opts.request == "GET" or opts.request == "HEAD")
      and (opts.output or "/dev/null") == "/dev/null" and not any_matches({ opts.write_out }, "%%output", "^@")
  end,
  unless = { "data", "data_raw", "form", "remote_name", "remote_header_name", "cookie_jar" },
}

return core.define({
  name = "Curl",
  summary = "Transfers data with curl.",
  example = 'Curl.download("https://example.com/app.tar.gz", "app.tar.gz", { fail = true })',
  programs = { bin = "curl" },
  notes = {
    "A URL with `[]` or `{}` is requested as it is, once. For curl's ranges and sets, put `--no-globoff` in "
      .. "`extra`.",
    "With `location`, a POST has no `-X POST`, so that a 301, 302 or 303 is followed with a GET. Any other "
      .. "`request` is sent again to each new address.",
    "Give text that you do not control as `data_raw`: the `data` of `post` names a file if it starts with "
      .. "`@`.",
    "Without `fail`, an error page is a success, and `download` saves it. `retry` repeats a POST too.",
  },
  read_only = { request = FETCHES, get = FETCHES, head = FETCHES },
  functions = {
    { "request(urls?: list, opts?)", "Requests any number of URLs.",
      argv = { NO_GLOBBING, OPTIONS, "{urls...}" }, prepare = post_once },
    { "get(url: word, opts?)", "Requests one URL.", argv = ONE_URL, prepare = post_once },
    { "head(url: word, opts?)", "Fetches the headers only.", argv = ONE_URL, set = { head = true } },
    { "download(url: word, out?: str, opts?)", "Saves to `output` if there is one, else to the remote name (`-O`).",
      argv = ONE_URL, from = { output = "out" }, defaults = { location = true }, prepare = name_the_download },
    { "post(url: word, data?: str, opts?)", "Sends data.",
      argv = ONE_URL, from = { data = "data" }, defaults = { request = "POST" }, prepare = post_once },
  },
})
