local containers = require("wardlib.util.wrapper.families.containers")
local core = require("wardlib.util.wrapper.core")
local T = require("wardlib.util.wrapper.types")

local GLOBAL = {
  title = "GLOBAL",
  { "engine", "", T.one_of("docker", "podman"), default = "docker", note = "the program to run" },
  { "project_name", "-p {}", T.str },
  { "file", "-f {}", T.list },
  { "env_file", "--env-file {}", T.list },
  { "profile", "--profile {}", T.list },
  { "ansi", "--ansi {}", T.str },
  { "progress", "--progress {}", T.str },
}

local REMOVE_ORPHANS = { "remove_orphans", "--remove-orphans" }
local TIMEOUT = { "timeout", "-t {}", T.int }

local UP = {
  containers.DETACH,
  { "build", "--build" },
  { "force_recreate", "--force-recreate" },
  { "no_recreate", "--no-recreate" },
  REMOVE_ORPHANS,
  { "no_start", "--no-start" },
  { "wait", "--wait" },
}

local RUN = {
  containers.DETACH,
  { "rm", "--rm" },
  { "name", "--name {}", T.str },
  { "entrypoint", "--entrypoint {}", T.str },
  containers.IDENTITY,
  { "publish", "-p {}", T.list },
  { "volume", "-v {}", T.list },
  { "no_deps", "--no-deps" },
  { "service_ports", "--service-ports" },
}

local DOWN = { REMOVE_ORPHANS, { "volumes", "-v" }, { "rmi", "--rmi {}", T.str }, TIMEOUT }
local PS = { containers.LISTING, { "status", "--status {}", T.str }, { "format", "--format {}", T.str } }
local LOGS = { containers.FOLLOW, containers.TAIL, { "no_color", "--no-color" }, containers.PERIOD }
local BUILD = { { "pull", "--pull" }, { "no_cache", "--no-cache" }, { "parallel", "--parallel" }, { "push", "--push" } }
local PULL = { { "include_deps", "--include-deps" }, { "ignore_failures", "--ignore-pull-failures" } }

---@param signature string
---@param doc string
---@param subcommand string
---@param ... wardlib.wrapper.Part its own options and its operands
---@return wardlib.wrapper.Function
local function compose(signature, doc, subcommand, ...)
  return {
    signature, doc,
    argv = { "compose", GLOBAL, subcommand, core.EXTRA, ... },
    choose = function(_, opts) return opts.engine end,
  }
end

local SERVICES = "{services...}"

return core.define({
  name = "Compose",
  summary = "Runs multi-container projects with `docker compose` or `podman compose`.",
  example = 'Compose.up({ "web", "db" }, { file = "compose.yaml", detach = true })',
  programs = {},
  label = "compose engine binary",
  notes = {
    "`wait` also detaches. In `down`, `volumes` deletes the project's named volumes with their data.",
    "`volume` and `env` are read as [docker](docker.md) reads them.",
  },
  read_only = { ps = {}, logs = {}, config = {}, version = {} },
  functions = {
    compose("up(services?: list, opts?)", "Creates and starts containers.", "up", UP, SERVICES),
    compose("down(opts?)", "Stops and removes the project's containers and networks.", "down", DOWN),
    compose("ps(services?: list, opts?)", "Lists containers.", "ps", PS, SERVICES),
    compose("logs(services?: list, opts?)", "Prints logs.", "logs", LOGS, SERVICES),
    compose("build(services?: list, opts?)", "Builds images.", "build", BUILD, SERVICES),
    compose("pull(services?: list, opts?)", "Downloads images.", "pull", PULL, SERVICES),
    compose("start(services?: list, opts?)", "Starts existing containers.", "start", SERVICES),
    compose("stop(services?: list, opts?)", "Stops containers.", "stop", TIMEOUT, SERVICES),
    compose("restart(services?: list, opts?)", "Restarts containers.", "restart", TIMEOUT, SERVICES),
    compose("exec(service: str, cmdline?: list, opts?)", "Runs a command in a running container.",
      "exec", containers.EXEC, "{service}", "{cmdline...}"),
    compose("run(service: str, cmdline?: list, opts?)", "Runs a command in a new container.",
      "run", RUN, "{service}", "{cmdline...}"),
    compose("config(opts?)", "Prints the resolved project.", "config"),
    compose("version(opts?)", "Prints the version.", "version"),
    compose("cmd(subcmd: str, argv?: list, opts?)", "Runs any subcommand.", "{subcmd}", "{argv...}"),
    compose("raw(argv?: list, opts?)", "Passes `argv` on as it is, after the options.", "", "{argv...}"),
  },
})
