local core = require("wardlib.util.wrapper.core")

local SUM = {
  title = "SUM",
  { "binary", "-b" },
  { "text", "-t" },
  { "tag", "--tag" },
  { "zero", "-z" },
  exclusive = { { "binary", "text" } },
}

local CHECK = {
  title = "CHECK",
  { "quiet", "--quiet" },
  { "status", "--status" },
  { "warn", "--warn" },
  { "strict", "--strict" },
  { "ignore_missing", "--ignore-missing" },
}

return core.define({
  name = "Sha256sum",
  summary = "Computes and checks SHA-256 sums.",
  example = 'Sha256sum.check("SHA256SUMS", { quiet = true })',
  programs = { bin = "sha256sum" },
  notes = {
    "The file `-` is stdin. For a name with a backslash or a newline, the printed line starts with a "
      .. "backslash, unless `zero` is on.",
  },
  read_only = { sum = {}, check = {} },
  functions = {
    { "sum(files?: list, opts?)", "Prints the sums of files, or of stdin.",
      argv = { SUM, core.EXTRA, "-- {files...}" } },
    { "check(check_files?: list, opts?)", "Verifies the sums listed in files, or on stdin.",
      argv = { "-c", CHECK, core.EXTRA, "-- {check_files...}" } },
    core.raw(SUM, CHECK, core.EXTRA),
  },
})
