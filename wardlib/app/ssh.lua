local core = require("wardlib.util.wrapper.core")
local operands = require("wardlib.util.wrapper.operands")
local T = require("wardlib.util.wrapper.types")

local YES_OR_NO = T.single("bool or str", "boolean|string", function(value, name)
  return value == true and "yes" or value == false and "no" or T.str.check(value, name)
end)

local REMOTE_COMMAND = T.multiple("string or array", "string|(string|number)[]", function(value, name)
  return type(value) == "string" and { value } or T.array.check(value, name)
end)

-- ssh splits the value of `-o` at blanks, into several files.
local ONE_FILE = T.single("str", "string", function(value, name)
  local is_split = T.line.check(value, name):find("[%s']") and not value:find('^".*"$')
  return is_split and '"' .. value:gsub('[\\"]', "\\%0") .. '"' or value
end)

local LOCAL_FILE = operands.file(function(path) return operands.is_option(path) or operands.has_host(path) end)

local PLACE = T.single("file or `host:path`", "string", function(value, name)
  return operands.local_if_present(operands.FILE.check(value, name))
end)

local USER = { "user", "", T.word, note = "`user@` before the host" }

local COMMON = {
  title = "COMMON",
  { "identity_file", "-i {}", T.str },
  { "batch", "-o BatchMode=yes" },
  { "strict_host_key_checking", "-o StrictHostKeyChecking={}", YES_OR_NO, note = "`true` is `yes`, `false` is `no`" },
  { "known_hosts_file", "-o UserKnownHostsFile={}", ONE_FILE,
    note = "quoted if it has a space; ssh expands `~` and `%h` in it" },
  { "connect_timeout", "-o ConnectTimeout={}", T.positive },
  core.EXTRA,
}

local SSH_PORT, SCP_PORT = { "port", "-p {}", T.positive }, { "port", "-P {}", T.positive }

local SCP = {
  title = "SCP",
  { "recursive", "-r" },
  { "preserve_times", "-p" },
  { "compress", "-C" },
  { "quiet", "-q" },
}

---@param host string
---@param user? string
---@return string
local function target(host, user)
  return user and user .. "@" .. host or host
end

---scp ends the host at the first colon, so an IPv6 address needs brackets.
---@param host string
---@param user? string
---@param path string
---@return string
local function remote_file(host, user, path)
  local login, address = host:match("^(.*@)(.*)")
  address = address or host
  if address:find(":", 1, true) and not address:find("^%[") then
    host = (login or "") .. "[" .. address .. "]"
  end
  return target(host, user) .. ":" .. path
end

local TARGET = { shown = "[<user>@]<host>", words = function(args, opts) return { target(args.host, opts.user) } end }

local REMOTE_FILE = {
  shown = "[<user>@]<host>:<remote_path>",
  words = function(args, opts) return { remote_file(args.host, opts.user, args.remote_path) } end,
}

return core.define({
  name = "Ssh",
  summary = "Runs commands on other hosts and copies files to and from them.",
  example = 'Ssh.exec("web", { "systemctl", "reload", "nginx" }, { user = "deploy", batch = true })',
  programs = { ssh_bin = "ssh", scp_bin = "scp" },
  notes = {
    "scp takes the part of a name before a colon for a host, so a `local_path` such as `log-12:30` is written "
      .. "as `./log-12:30`. In `scp`, that is done only for a name that exists here.",
    "The `remote_path` of `copy_from` is a glob. In `exec`, ssh takes a first remote word that starts with "
      .. "`-` for its own option.",
  },
  types = { command = REMOTE_COMMAND, file = LOCAL_FILE, place = PLACE },
  functions = {
    { "exec(host: token, remote?: command, opts?)",
      "Runs a command. Nothing is quoted: the remote shell splits and expands the words again.",
      program = "ssh_bin", argv = { SSH_PORT, COMMON, USER, TARGET, "{remote...}" } },
    { "scp(src: place, dst: place, opts?)", "Copies between two places written in scp's own notation.",
      program = "scp_bin", argv = { SCP_PORT, COMMON, SCP, "{src}", "{dst}" } },
    { "copy_to(host: token, local_path: file, remote_path: str, opts?)", "Uploads.",
      program = "scp_bin", argv = { SCP_PORT, COMMON, SCP, USER, "{local_path}", REMOTE_FILE } },
    { "copy_from(host: token, remote_path: str, local_path: file, opts?)", "Downloads.",
      program = "scp_bin", argv = { SCP_PORT, COMMON, SCP, USER, REMOTE_FILE, "{local_path}" } },
    { "target(host: token, opts?)", "Gives `host` or `user@host`.",
      options = { USER }, returns = "string", call = function(args, opts) return target(args.host, opts.user) end },
    { "remote(host: token, path: str, opts?)", "Gives `[user@]host:path`, with an IPv6 address in brackets.",
      options = { USER }, returns = "string",
      call = function(args, opts) return remote_file(args.host, opts.user, args.path) end },
  },
})
