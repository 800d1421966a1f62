local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: containers")
local on, X = harness.on, { "--x" }

local function engine_cases(bin, W, is, refuses)
  local function runs(command, words)
    is(command, bin .. " " .. words)
  end
  runs(W.run("img", { "sh", "-c" }, on("detach interactive tty rm privileged", {
    name = "n", hostname = "h", workdir = "w", user = "u", entrypoint = "e", network = "net", platform = "p",
    pull = "never", env = { "A=1", "B=2" }, env_file = "ef", publish = "80", volume = "v", add_host = "ah",
    label = "l", cap_add = "ca", cap_drop = "cd", extra = X,
  })), "run -d -i -t --rm --name n --hostname h -w w -u u --entrypoint e --network net --platform p --pull never "
    .. "--privileged -e A=1 -e B=2 --env-file ef -p 80 -v v --add-host ah --label l --cap-add ca --cap-drop cd "
    .. "--x img sh -c")
  runs(W.exec("c", "sh", on("detach interactive tty", { user = "u", workdir = "w", env = "A=1", extra = X })),
    "exec -d -i -t -u u -w w -e A=1 --x c sh")
  runs(W.build(), "build .")
  runs(W.build("ctx", on("pull no_cache", {
    tag = { "a", "b" }, file = "f", build_arg = "A=1", target = "t", platform = "p", progress = "plain", extra = X,
  })), "build -t a -t b -f f --build-arg A=1 --target t --platform p --pull --no-cache --progress plain --x ctx")
  local listing = on("all quiet no_trunc latest size digests", { last = -1, format = "f", filter = "k=v", extra = X })
  runs(W.ps(listing), "ps -a -q --no-trunc -l -n -1 -s --format f --filter k=v --x")
  runs(W.images(listing), "images -a -q --no-trunc --digests --format f --filter k=v --x")
  runs(W.logs("c", on("follow timestamps details", { since = "s", ["until"] = "u", tail = 5, extra = X })),
    "logs -f -t --details --since s --until u --tail 5 --x c")
  runs(W.logs("c", { tail = "all" }), "logs --tail all c")
  runs(W.rm({ "c", "d" }, on("force volumes", { extra = X })), "rm -f -v --x c d")
  runs(W.rmi("i", on("force no_prune", { extra = X })), "rmi -f --no-prune --x i")
  runs(W.start("c", { time = 1, extra = X }), "start --x c")
  runs(W.stop("c", { time = -1, extra = X }), "stop -t -1 --x c")
  runs(W.restart("c", { time = 2 }), "restart -t 2 c")
  runs(W.inspect("c", on("size", { format = "f", type = "image", extra = X })), "inspect -f f -s --type image --x c")
  runs(W.login("r", on("password_stdin", { username = "u", extra = X })), "login -u u --password-stdin --x r")
  runs(W.logout(nil, { extra = X }), "logout --x")
  runs(W.pull("i", { extra = X }), "pull i --x")
  runs(W.push("i", { extra = X }), "push i --x")
  runs(W.tag("a", "b", { extra = X }), "tag a b --x")
  runs(W.cmd("system", "prune"), "system prune")
  runs(W.raw("info", { extra = X }), "--x info")
  refuses("containers", W.rm, "-a")
  refuses("image", W.run)
  refuses("tail", W.logs, "c", { tail = true })
  refuses("time", W.stop, "c", { time = "5" })
end

wrapper("docker", "Docker", function(W, is, refuses)
  engine_cases("docker", W, is, refuses)
  is(W.rm("c", on("link volumes")), "docker rm -v -l c")
  is(W.build(nil, on("layers")), "docker build .")
end)

wrapper("podman", "Podman", function(W, is, refuses)
  engine_cases("podman", W, is, refuses)
  is(W.build(nil, on("no_cache layers", { progress = "p", format = "oci" })),
    "podman build --no-cache --layers --progress p .")
  refuses("link", W.rm, "c", on("link"))
end)

wrapper("compose", "Compose", function(W, is, refuses)
  is(W.config({
    engine = "podman", project_name = "p", file = { "a", "b" }, env_file = "e", profile = "pr", ansi = "never",
    progress = "plain", extra = X,
  }), "podman compose -p p -f a -f b --env-file e --profile pr --ansi never --progress plain config --x")
  is(W.up({ "a", "b" }, on("detach build force_recreate no_recreate remove_orphans no_start wait", { extra = X })),
    "docker compose up --x -d --build --force-recreate --no-recreate --remove-orphans --no-start --wait a b")
  is(W.down(on("remove_orphans volumes", { rmi = "all", timeout = -1 })),
    "docker compose down --remove-orphans -v --rmi all -t -1")
  is(W.ps("a", on("all quiet", { status = "s", format = "f" })), "docker compose ps -a -q --status s --format f a")
  is(W.logs("a", on("follow timestamps no_color", { file = "f", tail = 5, since = "s", ["until"] = "u" })),
    "docker compose -f f logs -f -t --tail 5 --no-color --since s --until u a")
  is(W.build("a", on("pull no_cache parallel push")), "docker compose build --pull --no-cache --parallel --push a")
  is(W.pull("a", on("include_deps ignore_failures")), "docker compose pull --include-deps --ignore-pull-failures a")
  is(W.start("a", { timeout = 5 }), "docker compose start a")
  is(W.stop("a", { timeout = 5 }), "docker compose stop -t 5 a")
  is(W.restart(nil, { timeout = 5 }), "docker compose restart -t 5")
  local identity = on("detach interactive tty", { user = "u", workdir = "w", env = "A=1" })
  is(W.exec("s", { "ls", "-l" }, identity), "docker compose exec -d -i -t -u u -w w -e A=1 s ls -l")
  is(W.run("s", "sh", on("detach rm no_deps service_ports", {
    name = "n", entrypoint = "e", user = "u", workdir = "w", env = "A=1", publish = "80", volume = "v",
  })), "docker compose run -d --rm --name n --entrypoint e -u u -w w -e A=1 -p 80 -v v --no-deps --service-ports s sh")
  is(W.version({ engine = "docker" }), "docker compose version")
  is(W.cmd("top", "a", { file = "f", extra = X }), "docker compose -f f top --x a")
  is(W.raw({ "top", "a" }, { file = "f", extra = X }), "docker compose -f f --x top a")
  is(W.raw(), "docker compose")
  refuses("engine", W.version, { engine = "nerdctl" })
  refuses("service", W.exec)
end)

return t
