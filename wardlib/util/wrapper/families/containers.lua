-- What docker, podman and compose have in common.

local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local EXTRA = core.EXTRA

local containers = {}

containers.READ_ONLY = { ps = {}, images = {}, logs = {}, inspect = {} }

containers.NOTES = {
  "The engine splits an item of `volume` at colons, so a path there cannot hold one. A source without `/` is a "
    .. "named volume; give an absolute path for a directory.",
  "An item of `env` without `=` takes its value from the environment. `entrypoint` is one program, without arguments.",
  "`force` in `rm` kills a running container, and `volumes` deletes its anonymous volumes.",
}

containers.DETACH = { "detach", "-d" }
containers.ATTACHMENT = { containers.DETACH, { "interactive", "-i" }, { "tty", "-t" } }
containers.IDENTITY = { { "user", "-u {}", T.str }, { "workdir", "-w {}", T.str }, { "env", "-e {}", T.list } }
containers.EXEC = { containers.ATTACHMENT, containers.IDENTITY }
containers.LISTING = { { "all", "-a" }, { "quiet", "-q" } }
containers.FOLLOW = { { "follow", "-f" }, { "timestamps", "-t" } }
containers.PERIOD = { { "since", "--since {}", T.str }, { "until", "--until {}", T.str } }
containers.TAIL = { "tail", "--tail {}", T.number_or(T.string) }

local RUN = {
  containers.ATTACHMENT,
  { "rm", "--rm" },
  { "name", "--name {}", T.str },
  { "hostname", "--hostname {}", T.str },
  { "workdir", "-w {}", T.str },
  { "user", "-u {}", T.str },
  { "entrypoint", "--entrypoint {}", T.str },
  { "network", "--network {}", T.str },
  { "platform", "--platform {}", T.str },
  { "pull", "--pull {}", T.str },
  { "privileged", "--privileged" },
  { "env", "-e {}", T.list },
  { "env_file", "--env-file {}", T.list },
  { "publish", "-p {}", T.list },
  { "volume", "-v {}", T.list },
  { "add_host", "--add-host {}", T.list },
  { "label", "--label {}", T.list },
  { "cap_add", "--cap-add {}", T.list },
  { "cap_drop", "--cap-drop {}", T.list },
}

local BUILD = {
  { "tag", "-t {}", T.list },
  { "file", "-f {}", T.str },
  { "build_arg", "--build-arg {}", T.list },
  { "target", "--target {}", T.str },
  { "platform", "--platform {}", T.str },
  { "pull", "--pull" },
  { "no_cache", "--no-cache" },
}

local LISTING = { containers.LISTING, { "no_trunc", "--no-trunc" } }
local SELECTION = { { "format", "--format {}", T.str }, { "filter", "--filter {}", T.list } }
local PS = { LISTING, { "latest", "-l" }, { "last", "-n {}", T.int }, { "size", "-s" }, SELECTION }
local LOGS = { containers.FOLLOW, { "details", "--details" }, containers.PERIOD, containers.TAIL }
local INSPECT = { { "format", "-f {}", T.str }, { "size", "-s" }, { "type", "--type {}", T.str } }
local LOGIN = { { "username", "-u {}", T.str }, { "password_stdin", "--password-stdin" } }
local FORCE = { "force", "-f" }
local TIME = { "time", "-t {}", T.int }

---The functions of a container engine.
---@param own { build: wardlib.wrapper.Group, link: wardlib.wrapper.Row } the options in which engines differ
---@return wardlib.wrapper.Function[]
function containers.functions(own)
  return {
    { "run(image: str, cmdline?: list, opts?)", "Runs a new container.",
      argv = { "run", RUN, EXTRA, "{image}", "{cmdline...}" } },
    { "exec(container: str, cmdline?: list, opts?)", "Runs a command in a running container.",
      argv = { "exec", containers.EXEC, EXTRA, "{container}", "{cmdline...}" } },
    { "build(context: str = ., opts?)", "Builds an image.",
      argv = { "build", { BUILD, own.build, { "progress", "--progress {}", T.str } }, EXTRA, "{context}" } },
    { "ps(opts?)", "Lists containers.", argv = { "ps", PS, EXTRA } },
    { "images(opts?)", "Lists images.",
      argv = { "images", { LISTING, { "digests", "--digests" }, SELECTION }, EXTRA } },
    { "logs(container: str, opts?)", "Prints a container's log.", argv = { "logs", LOGS, EXTRA, "{container}" } },
    { "rm(containers: words, opts?)", "Removes containers.",
      argv = { "rm", { FORCE, { "volumes", "-v" }, own.link }, EXTRA, "{containers...}" } },
    { "rmi(images: words, opts?)", "Removes images.",
      argv = { "rmi", FORCE, { "no_prune", "--no-prune" }, EXTRA, "{images...}" } },
    { "start(containers: words, opts?)", "Starts containers.", argv = { "start", EXTRA, "{containers...}" } },
    { "stop(containers: words, opts?)", "Stops containers.", argv = { "stop", TIME, EXTRA, "{containers...}" } },
    { "restart(containers: words, opts?)", "Restarts containers.",
      argv = { "restart", TIME, EXTRA, "{containers...}" } },
    { "inspect(targets: words, opts?)", "Describes containers, images or other objects.",
      argv = { "inspect", INSPECT, EXTRA, "{targets...}" } },
    { "login(registry?: str, opts?)", "Logs in to a registry.", argv = { "login", LOGIN, EXTRA, "{registry}" } },
    { "logout(registry?: str, opts?)", "Logs out of a registry.", argv = { "logout", EXTRA, "{registry}" } },
    { "pull(image: str, opts?)", "Downloads an image.", argv = { "pull", "{image}", EXTRA } },
    { "push(image: str, opts?)", "Uploads an image.", argv = { "push", "{image}", EXTRA } },
    { "tag(source: str, target: str, opts?)", "Gives an image another name.",
      argv = { "tag", "{source}", "{target}", EXTRA } },
    { "cmd(subcmd: str, argv?: list)", "Runs any subcommand.", argv = { "{subcmd}", "{argv...}" } },
    core.raw(EXTRA),
  }
end

return containers
