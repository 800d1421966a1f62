local harness = require("tests.wardlib.app.harness")

local t, wrapper = harness.suite("wrapper argv: network")
local on, X = harness.on, { "--x" }

wrapper("curl", "Curl", function(W, is, refuses)
  is(W.request(), "curl")
  is(W.request({ "u", "v" }, on("silent show_error verbose fail location head insecure compressed ipv4 ipv6 http1_1 "
    .. "http2 remote_name remote_header_name", {
    request = "PUT", connect_timeout = 0.5, max_time = 2.0, retry = 3, user_agent = "ua", header = { "a:1", "b:2" },
    cookie = "c", cookie_jar = "j", output = "o", data = "d", data_raw = "r", form = "f=1", cacert = "ca",
    cert = "ce", key = "k", write_out = "w", extra = X,
  })), "curl -s -S -v --fail -L -I -k --compressed -4 -6 --http1.1 --http2 -O -J -X PUT --connect-timeout 0.5 "
    .. "--max-time 2 --retry 3 -A ua -H a:1 -H b:2 -b c -c j -o o -d d --data-raw r -F f=1 --cacert ca --cert ce "
    .. "--key k -w w --x u v")
  is(W.get("u"), "curl u")
  is(W.head("u", { head = false }), "curl -I u")
  is(W.download("u"), "curl -L -O u")
  is(W.download("u", "f", { output = "old", location = false }), "curl -o f u")
  is(W.download("u", nil, { output = "f" }), "curl -L -o f u")
  is(W.download("u", "f", on("remote_name")), "curl -L -o f u")
  is(W.post("u", "d", { data = "old" }), "curl -X POST -d d u")
  is(W.post("u", nil, { data = "d", request = "PUT" }), "curl -X PUT -d d u")
  refuses("retry", W.get, "u", { retry = 1.5 })
  refuses("max_time", W.get, "u", { max_time = -1 })
  refuses("request", W.get, "u", { request = "-X" })
  refuses("url", W.get, { "u" })
end)

wrapper("ip", "Ip", function(W, is, refuses)
  local A = { "after" }
  is(W.raw({ "link", "ls" }, on("inet4 json pretty oneline brief details human resolve timestamp timestamp_short "
    .. "stats color", { family = "link", netns = "n", extra = X })),
    "ip -4 -f link -n n -j -p -o -br -d -h -r -t -ts -s -c --x link ls")
  is(W.link_show(nil, on("inet6", { stats = 2, color = "never" })), "ip -6 -s -s -c=never link show")
  is(W.link_set("e", on("up json", { batch = "f", extra = X })), "ip -b f -j --x")
  is(W.raw("link", { batch = "f" }), "ip -b f")
  is(W.link_show("e", on("up", { master = "m", vrf = "v", type = "veth", group = 1, extra_after = A })),
    "ip link show dev e up master m vrf v type veth group 1")
  is(W.link_set("e", on("down nomaster", {
    mtu = 1500, qlen = 10, name = "n", alias = "al", address = "ad", broadcast = "b", master = "m", set_netns = "ns",
    extra_after = A,
  })), "ip link set dev e down mtu 1500 txqueuelen 10 name n alias al address ad broadcast b master m nomaster "
    .. "netns ns after")
  local filter = on("up", { scope = "s", label = "l", to = "t", extra_after = A })
  is(W.addr_show("e", filter), "ip addr show dev e up scope s label l to t")
  is(W.addr_flush("e", filter), "ip addr flush dev e scope s label l to t after")
  is(W.addr_add("a", "e", on("noprefixroute", {
    label = "l", broadcast = "b", anycast = "an", scope = "s", valid_lft = "forever", preferred_lft = 60,
    extra_after = A,
  })), "ip addr add a dev e label l broadcast b anycast an scope s valid_lft forever preferred_lft 60 "
    .. "noprefixroute after")
  is(W.addr_del("a", "e"), "ip addr del a dev e")
  is(W.route_show({ table = 9, vrf = "v", dev = "e", proto = "p", scope = "s", type = "local", extra_after = A }),
    "ip route show table 9 vrf v dev e proto p scope s type local after")
  is(W.route_get("d", { from = "f", iif = "i", oif = "o", vrf = "v", mark = 1, uid = 2, extra_after = A }),
    "ip route get d from f iif i oif o vrf v mark 1 uid 2 after")
  is(W.route_add("d", on("onlink", {
    via = "g", dev = "e", src = "s", metric = 1, table = "main", proto = "p", scope = "sc", type = "unicast", mtu = 2,
    advmss = 3, initcwnd = 4, initrwnd = 5, realm = "r", preference = "high", extra_after = A,
  })), "ip route add unicast d via g dev e src s metric 1 table main proto p scope sc onlink mtu 2 advmss 3 "
    .. "initcwnd 4 initrwnd 5 realm r pref high after")
  is(W.route_replace("d", { type = "blackhole" }), "ip route replace blackhole d")
  is(W.route_del("d", { via = "g" }), "ip route del d via g")
  local neighbour = on("proxy router", { nud = "stale", extra_after = A })
  is(W.neigh_show("e", neighbour), "ip neigh show dev e nud stale proxy after")
  is(W.neigh_flush(nil, neighbour), "ip neigh flush nud stale proxy after")
  is(W.neigh_add("d", "l", "e", neighbour), "ip neigh add proxy d dev e lladdr l nud stale router after")
  is(W.neigh_del("d", nil, "e"), "ip neigh del d dev e")
  is(W.rule_show({ table = 9, extra_after = A }), "ip rule show table 9 after")
  is(W.rule_add({
    priority = 1, from = "f", to = "t", iif = "i", oif = "o", fwmark = 2, table = 3, lookup = 4,
    suppress_prefixlength = 0, uidrange = "1-2", extra_after = A,
  }), "ip rule add priority 1 from f to t iif i oif o fwmark 2 table 3 suppress_prefixlength 0 uidrange 1-2 after")
  is(W.rule_del({ lookup = "main" }), "ip rule del table main")
  is(W.netns_list({ extra_after = A }), "ip netns list")
  is(W.netns_add("n"), "ip netns add n")
  is(W.netns_del("n"), "ip netns del n")
  is(W.netns_exec("n", { "ip", "a" }), "ip netns exec n ip a")
  is(W.monitor({ "link", "route" }), "ip monitor link route")
  refuses("mutually exclusive", W.link_show, nil, on("inet4 inet6"))
  refuses("mutually exclusive", W.link_set, "e", on("up down"))
  refuses("stats", W.link_show, nil, { stats = false })
  refuses("stats", W.link_show, nil, { stats = 0 })
  refuses("color", W.link_show, nil, { color = false })
  refuses("dev", W.neigh_add, "d", "l")
  refuses("extra_after", W.route_show, { extra_after = "x" })
end)

wrapper("ping", "Ping", function(W, is, refuses)
  is(W.ping("h", on("inet4 flood adaptive quiet verbose audible numeric timestamp record_route", {
    count = 3, interval = 0.2, timeout = 1, deadline = 2, size = 0, ttl = 4, tos = 5, mark = 6, interface = "e",
    source = "s", preload = 7, pmtudisc = "do", pattern = "ff", extra = X,
  })), "ping -4 -c 3 -i 0.2 -W 1 -w 2 -s 0 -t 4 -Q 5 -m 6 -I e -l 7 -f -A -q -v -a -n -D -R -M do -p ff --x h")
  is(W.once("h", on("inet6", { count = 5, source = "s" })), "ping -6 -c 1 -I s h")
  is(W.flood("h"), "ping -f h")
  refuses("mutually exclusive", W.ping, "h", on("inet4 inet6"))
  refuses("count", W.ping, "h", { count = 0 })
  refuses("source", W.ping, "h", { source = 1 })
end)

wrapper("ss", "Ss", function(W, is, refuses)
  is(W.show(nil, on("inet4 tcp udp raw unix all listening numeric resolve no_header extended info memory timers "
    .. "summary process packet show_context", { family = "inet", context = "c", extra = X })),
    "ss -4 -f inet -t -u -w -x -a -l -n -r -H -e -i -m -o -s -p -0 -Z --x")
  is(W.show("sport = :22", on("inet6 show_context")), { "ss", "-6", "-Z", "sport = :22" })
  is(W.show("state listening sport = :22"), { "ss", "state", "listening", "sport = :22" })
  is(W.show({ "state all exclude time-wait", "dst x" }), { "ss", "state", "all", "exclude", "time-wait", "dst x" })
  is(W.summary(on("tcp")), "ss -t -s")
  is(W.listen({ "state", "listening" }), "ss -l state listening")
  is(W.all_sockets(), "ss -a")
  refuses("mutually exclusive", W.show, nil, on("inet4 inet6"))
  refuses("context", W.show, nil, { context = true })
end)

wrapper("ssh", "Ssh", function(W, is, refuses)
  local all = on("batch recursive preserve_times compress quiet", {
    user = "u", port = 22, identity_file = "id", strict_host_key_checking = "accept-new", known_hosts_file = "kh",
    connect_timeout = 5, extra = X,
  })
  local common = "22 -i id -o BatchMode=yes -o StrictHostKeyChecking=accept-new -o UserKnownHostsFile=kh "
    .. "-o ConnectTimeout=5 --x "
  is(W.exec("h", { "ls", 1 }, all), "ssh -p " .. common .. "u@h ls 1")
  is(W.scp("a", "h:b", all), "scp -P " .. common .. "-r -p -C -q a h:b")
  is(W.copy_to("h", "l", "r", all), "scp -P " .. common .. "-r -p -C -q l u@h:r")
  is(W.copy_from("::1", "r", "l", { user = "u" }), "scp u@[::1]:r l")
  is(W.exec("::1", "ls -l", { strict_host_key_checking = false }),
    { "ssh", "-o", "StrictHostKeyChecking=no", "::1", "ls -l" })
  is(W.exec("h", {}, { strict_host_key_checking = true }), "ssh -o StrictHostKeyChecking=yes h")
  is(W.target("h"), "h")
  is(W.target("::1", { user = "u" }), "u@::1")
  is(W.remote("h", "/p", { user = "u" }), "u@h:/p")
  is(W.remote("u@::1", "/p"), "u@[::1]:/p")
  is(W.remote("[::1]", "/p"), "[::1]:/p")
  refuses("host", W.exec, "-oProxyCommand=x")
  refuses("host", W.target, "a b")
  refuses("port", W.exec, "h", nil, { port = 0 })
end)

wrapper("traceroute", "Traceroute", function(W, is, refuses)
  is(W.trace("h", on("inet4 numeric as_lookup icmp do_not_fragment", {
    method = "m", interface = "e", source = "s", first_ttl = 1, max_ttl = 2, queries = 3, wait = 0.5, pause = 0,
    port = 80, packetlen = 60, extra = X,
  })), "traceroute -4 -n -A -I -M m -i e -s s -f 1 -m 2 -q 3 -w 0.5 -z 0 -p 80 -F --x h 60")
  is(W.trace("h", on("inet6 tcp")), "traceroute -6 -T h")
  is(W.trace("h", on("udp")), "traceroute -U h")
  for _, pair in ipairs({ "inet4 inet6", "icmp tcp", "icmp udp", "tcp udp" }) do
    refuses("mutually exclusive", W.trace, "h", on(pair))
  end
  refuses("packetlen", W.trace, "h", { packetlen = 0 })
end)

wrapper("wget", "Wget", function(W, is, refuses)
  is(W.fetch({ "u", "v" }, on("quiet no_verbose continue timestamping spider no_check_certificate inet4_only "
    .. "recursive no_parent mirror page_requisites convert_links adjust_extension", {
    timeout = 1.5, wait = 0, tries = 3, output_document = "o", directory_prefix = "p", input_file = "i",
    user_agent = "ua", header = { "a:1", "b:2" }, method = "PUT", body_data = "d", level = 2, extra = X,
  })), "wget -q -nv -c -N --spider --no-check-certificate -4 --timeout=1.5 --wait=0 --tries=3 -O o -P p -i i -U ua "
    .. "--header=a:1 --header=b:2 --method=PUT --body-data=d -r -l 2 -np -m -p -k -E --x u v")
  is(W.fetch(nil, on("verbose no_clobber inet6_only", { post_data = "d" })), "wget -v -nc -6 --post-data=d")
  is(W.fetch("u", { post_file = "f" }), "wget --post-file=f u")
  is(W.fetch("u", { method = "PUT", post_data = "d" }), "wget --method=PUT --body-data=d u")
  is(W.download("u", "o", { output_document = "old", method = "PUT", post_file = "f" }),
    "wget -O o --method=PUT --body-file=f u")
  is(W.download("u", nil, { output_document = "o" }), "wget -O o u")
  is(W.mirror_site("u", "d", { directory_prefix = "old" }), "wget -P d -m u")
  for _, pair in ipairs({ "quiet verbose", "inet4_only inet6_only", "no_clobber timestamping", "no_clobber mirror" }) do
    refuses("mutually exclusive", W.fetch, "u", on(pair))
  end
  refuses("mutually exclusive", W.mirror_site, "u", nil, on("no_clobber"))
  refuses("mutually exclusive", W.fetch, "u", { post_data = "d", post_file = "f" })
  refuses("mutually exclusive", W.fetch, "u", { method = "PUT", body_data = "d", body_file = "f" })
  refuses("mutually exclusive", W.fetch, "u", { method = "PUT", body_data = "d", post_data = "e" })
  refuses("body_data requires method", W.fetch, "u", { body_data = "d" })
  refuses("body_file requires method", W.fetch, "u", { body_file = "f" })
end)

return t
