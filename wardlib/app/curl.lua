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
  { "user_agent", "-A {}", T.str },
  { "header", "-H {}", T.list },
  { "cookie", "-b {}", T.str },
  { "cookie_jar", "-c {}", T.str },
  { "output", "-o {}", T.str },
  { "data", "-d {}", T.str, note = "curl reads a file if it starts with `@`" },
  { "data_raw", "--data-raw {}", T.str },
  { "form", "-F {}", T.list },
  { "cacert", "--cacert {}", T.str },
  { "cert", "--cert {}", T.str },
  { "key", "--key {}", T.str },
  { "write_out", "-w {}", T.str },
  core.EXTRA,
}

local ONE_URL = { OPTIONS, "{url}" }

return core.define({
  name = "Curl",
  summary = "Transfers data with curl.",
  example = 'Curl.download("https://example.com/app.tar.gz", "app.tar.gz", { fail = true })',
  programs = { bin = "curl" },
  functions = {
    { "request(urls?: list, opts?)", "Requests any number of URLs.", argv = { OPTIONS, "{urls...}" } },
    { "get(url: str, opts?)", "Requests one URL.", argv = ONE_URL },
    { "head(url: str, opts?)", "Fetches the headers only.", argv = ONE_URL, set = { head = true } },
    { "download(url: str, out?: str, opts?)", "Saves to a file: `output` if there is one, else the remote name (`-O`).",
      argv = ONE_URL, from = { output = "out" }, defaults = { location = true },
      prepare = function(_, opts) opts.remote_name = not opts.output or nil end },
    { "post(url: str, data?: str, opts?)", "Sends data.",
      argv = ONE_URL, from = { data = "data" }, defaults = { request = "POST" } },
  },
})
