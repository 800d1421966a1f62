local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local OPTIONS = {
  title = "OPTIONS",
  { "quiet", "-q" },
  { "verbose", "-v" },
  { "no_verbose", "-nv" },
  { "continue", "-c" },
  { "timestamping", "-N" },
  { "no_clobber", "-nc" },
  { "spider", "--spider" },
  { "no_check_certificate", "--no-check-certificate" },
  { "inet4_only", "-4" },
  { "inet6_only", "-6" },
  { "timeout", "--timeout={}", T.at_least(0) },
  { "wait", "--wait={}", T.at_least(0) },
  { "tries", "--tries={}", T.at_least(0) },
  { "output_document", "-O {}", T.str },
  { "directory_prefix", "-P {}", T.str },
  { "input_file", "-i {}", T.str },
  { "user_agent", "-U {}", T.line },
  { "header", "--header={}", T.lines },
  { "method", "--method={}", T.word },
  { "post_data", "--post-data={}", T.str, note = "with `method`, sent as `body_data`" },
  { "post_file", "--post-file={}", T.str, note = "with `method`, sent as `body_file`" },
  { "body_data", "--body-data={}", T.str, needs = "method" },
  { "body_file", "--body-file={}", T.str, needs = "method" },
  { "recursive", "-r" },
  { "level", "-l {}", T.at_least(0) },
  { "no_parent", "-np" },
  { "mirror", "-m" },
  { "page_requisites", "-p" },
  { "convert_links", "-k" },
  { "adjust_extension", "-E" },
  core.EXTRA,
  exclusive = {
    { "quiet", "verbose" },
    { "inet4_only", "inet6_only" },
    { "no_clobber", "timestamping" },
    { "no_clobber", "mirror" },
    { "post_data", "post_file", "body_data", "body_file" },
  },
}

---wget takes `--post-*` only without `--method`, and `--body-*` only with it.
---@param opts table
local function match_body_to_method(_, opts)
  if opts.method then
    opts.body_data, opts.post_data = opts.body_data or opts.post_data, nil
    opts.body_file, opts.post_file = opts.body_file or opts.post_file, nil
  end
end

return core.define({
  name = "Wget",
  summary = "Downloads with wget.",
  example = 'Wget.download("https://example.com/app.tar.gz", "app.tar.gz", { quiet = true })',
  programs = { bin = "wget" },
  notes = {
    "`output_document` is emptied before the request, even one that fails; `-` is stdout. Without it, a file "
      .. "that exists stays, and the download gets `.1` after its name.",
    "`tries = 0` and `level = 0` mean no limit. wget tries up to 20 times by default, a POST too. `mirror` "
      .. "turns on `recursive` and `timestamping`.",
    "An FTP URL with `*`, `?` or `[` is a glob, unless `extra` has `--no-glob`.",
  },
  functions = {
    { "fetch(urls?: list, opts?)", "Downloads any number of URLs.",
      argv = { OPTIONS, "{urls...}" }, prepare = match_body_to_method },
    { "download(url: word, out?: str, opts?)", "Downloads one URL.",
      argv = { OPTIONS, "{url}" }, prepare = match_body_to_method, from = { output_document = "out" } },
    { "mirror_site(url: word, dir?: str, opts?)", "Downloads a whole site.",
      argv = { OPTIONS, "{url}" }, prepare = match_body_to_method,
      set = { mirror = true }, from = { directory_prefix = "dir" } },
  },
})
