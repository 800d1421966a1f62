local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: system")
local on, X = harness.on, { "--x" }

wrapper("chroot", "Chroot", function(W, is, refuses)
  is(W.run("/r", { "sleep", 1 }, on("skip_chdir", { userspec = "u:g", groups = { "a", 10 }, extra = X })),
    "chroot --userspec=u:g --groups=a,10 --skip-chdir --x /r sleep 1")
  is(W.run("/r", nil, { groups = "a,b" }), "chroot --groups=a,b /r")
  is(W.run("/r", {}, { groups = {} }), "chroot --groups= /r")
  refuses("argv", W.run, "/r", "sh")
  refuses("root", W.run, "/a b")
end)

wrapper("kill", "Kill", function(W, is, refuses)
  is(W.kill({ 1, "2" }, on("list table", { signal = "HUP", extra = X })), "kill -l -L -s HUP --x 1 2")
  is(W.kill(), "kill")
  is(W.kill({ 1, -2 }, { signal = 9, extra = X }), "kill -s 9 --x -- 1 -2")
  is(W.kill({ -9, 2 }), "kill -9 2")
  is(W.killall({ "a", "b" }, on("exact ignore_case interactive wait regexp verbose quiet",
    { signal = 9, user = "u", extra = X })), "killall -s 9 -e -I -i -w -r -v -q -u u --x a b")
  is(W.pkill("p", on("full exact newest oldest invert count",
    { signal = "TERM", parent = 1, group = 2, session = 3, terminal = "t", user = "u", uid = 4, extra = X })),
    "pkill -TERM -f -x -n -o --inverse -c -P 1 -g 2 -s 3 -t t -u u -U 4 --x p")
  is(W.pkill(nil, { euid = 5 }), "pkill -u 5")
  is(W.pid(7), "kill 7")
  is(W.pid("-7", "TERM"), "kill -s TERM -- -7")
  is(W.by_name("n", 9), "killall -s 9 n")
  is(W.by_pattern("p", 9, true), "pkill -9 -f p")
  is(W.by_pattern("p", nil, false), "pkill p")
  refuses("list_name", W.pkill, "p", on("list_name"))
  refuses("list_full", W.pkill, "p", on("list_full"))
  refuses("delimiter", W.pkill, "p", { delimiter = "," })
  refuses("pids", W.kill, {})
  refuses("signal", W.kill, 1, { signal = true })
  refuses("pattern", W.by_pattern)
end)

wrapper("systemd", "Systemd", function(W, is, refuses)
  for _, name in ipairs({ "start", "stop", "restart", "reload", "enable", "disable" }) do
    is(W[name]("u", on("user", { extra = X })), "systemctl --user " .. name .. " u")
  end
  is(W.is_active("u"), "systemctl is-active u")
  is(W.is_enabled("u"), "systemctl is-enabled u")
  is(W.enable("u", on("now")), "systemctl enable --now u")
  is(W.disable("u", on("now")), "systemctl disable --now u")
  is(W.status("u", on("full")), "systemctl status --no-pager --full u")
  is(W.status("u", { no_pager = false }), "systemctl status u")
  is(W.daemon_reload(on("user")), "systemctl --user daemon-reload")
  is(W.journal("u", on("user follow", { lines = 0, since = "s", ["until"] = "t", priority = "err", output = "cat" })),
    "journalctl --user --no-pager -u u -f -n 0 --since s --until t -p err -o cat")
  is(W.journal(nil, { no_pager = false }), "journalctl")
  refuses("lines", W.journal, nil, { lines = -1 })
  refuses("unit", W.start, "a b")
  refuses("unit", W.start, "--all")
end)

return t
