local core = require("wardlib.util.wrapper.core")
local network = require("wardlib.util.wrapper.families.network")
local T = require("wardlib.util.wrapper.types")

local SIZE = T.at_least(0)

---Most of ip's arguments are a keyword, named like the option, and a value.
---@param name string
---@param value_type? wardlib.wrapper.Type a str if left out
---@return wardlib.wrapper.Row
local function keyword(name, value_type)
  return { name, name .. " {}", value_type or T.str }
end

---@param times true|string
---@return string[]
local function statistics(times)
  local words = {}
  for index = 1, tonumber(times) or 1 do
    words[index] = "-s"
  end
  return words
end

local GLOBAL = {
  title = "GLOBAL",
  network.IP_VERSION,
  { "family", "-f {}", T.word },
  { "netns", "-n {}", T.str },
  { "batch", "-b {}", T.str, note = "the file holds the commands, so the argv ends after these options" },
  { "json", "-j" },
  { "pretty", "-p" },
  { "oneline", "-o" },
  { "brief", "-br" },
  { "details", "-d" },
  { "human", "-h" },
  { "resolve", "-r" },
  { "timestamp", "-t" },
  { "timestamp_short", "-ts" },
  { "stats", statistics, T.true_or(T.positive), shown = "-s", note = "that many times" },
  { "color", "-c={}", T.true_or(T.word), bare = "-c" },
  core.EXTRA,
}

local END_IF_BATCH = { words = function(_, opts) return not opts.batch and {} or nil end }

local AFTER = { "extra_after", "{...}", T.array }
local UP, ROUTER, PROXY = { "up", "up" }, { "router", "router" }, { "proxy", "proxy" }
local TABLE, NUD = keyword("table", T.any), keyword("nud")

local LINK_FILTER = { UP, keyword("master"), keyword("vrf"), keyword("type"), keyword("group", T.any) }

local LINK = {
  UP,
  { "down", "down" },
  keyword("mtu", SIZE),
  { "qlen", "txqueuelen {}", SIZE },
  keyword("name"),
  keyword("alias"),
  keyword("address"),
  keyword("broadcast"),
  keyword("master"),
  { "nomaster", "nomaster" },
  { "set_netns", "netns {}", T.str },
  AFTER,
  exclusive = { { "up", "down" } },
}

local ADDRESS_FILTER = { keyword("scope"), keyword("label"), keyword("to") }

local ADDRESS = {
  title = "ADDRESS",
  keyword("label"),
  keyword("broadcast"),
  keyword("anycast"),
  keyword("scope"),
  keyword("valid_lft", T.any),
  keyword("preferred_lft", T.any),
  { "noprefixroute", "noprefixroute" },
  AFTER,
}

local ROUTE_FILTER = { TABLE, keyword("vrf"), keyword("dev"), keyword("proto"), keyword("scope"), keyword("type") }

local ROUTE_QUERY = {
  keyword("from"),
  keyword("iif"),
  keyword("oif"),
  keyword("vrf"),
  keyword("mark", T.any),
  keyword("uid", T.any),
}

local ROUTE_TYPE = { "type", "{}", T.str, note = "such as `blackhole`" }

local ROUTE = {
  title = "ROUTE",
  keyword("via"),
  keyword("dev"),
  keyword("src"),
  keyword("metric", SIZE),
  TABLE,
  keyword("proto"),
  keyword("scope"),
  { "onlink", "onlink" },
  keyword("mtu", SIZE),
  keyword("advmss", SIZE),
  keyword("initcwnd", SIZE),
  keyword("initrwnd", SIZE),
  keyword("realm"),
  { "preference", "pref {}", T.str },
  AFTER,
}

local RULE = {
  title = "RULE",
  keyword("priority", SIZE),
  keyword("from"),
  keyword("to"),
  keyword("iif"),
  keyword("oif"),
  keyword("fwmark", T.any),
  { "table", "table {}", T.any, alias = "lookup" },
  keyword("suppress_prefixlength", SIZE),
  keyword("uidrange"),
  AFTER,
}

---@param signature string
---@param doc string
---@param ... wardlib.wrapper.Part
---@return wardlib.wrapper.Function
local function ip(signature, doc, ...)
  return { signature, doc, argv = { GLOBAL, END_IF_BATCH, ... } }
end

local DEV = "dev {dev}"

local SHOWS = { unless = { "batch", "extra_after" } }

return core.define({
  name = "Ip",
  summary = "Configures links, addresses, routes, neighbours, rules and namespaces.",
  example = 'Ip.addr_show("eth0", { json = true, inet4 = true })',
  programs = { bin = "ip" },
  notes = {
    "In `addr_show` and `addr_flush`, `label` is a glob. `rule_del` removes the first rule that has the given "
      .. "selectors, whatever else it has.",
  },
  read_only = {
    link_show = SHOWS, addr_show = SHOWS, route_show = SHOWS, route_get = SHOWS, neigh_show = SHOWS,
    rule_show = SHOWS, netns_list = SHOWS, monitor = SHOWS,
  },
  functions = {
    ip("link_show(dev?: str, opts?)", "Lists links.", "link show", DEV, LINK_FILTER),
    ip("link_set(dev: str, opts?)", "Changes a link.", "link set", DEV, LINK),
    ip("addr_show(dev?: str, opts?)", "Lists addresses.", "addr show", DEV, { UP, ADDRESS_FILTER }),
    ip("addr_add(addr: str, dev: str, opts?)", "Adds an address.", "addr add {addr}", DEV, ADDRESS),
    ip("addr_del(addr: str, dev: str, opts?)", "Removes an address.", "addr del {addr}", DEV, ADDRESS),
    ip("addr_flush(dev?: str, opts?)", "Removes the addresses that match.", "addr flush", DEV, ADDRESS_FILTER, AFTER),
    ip("route_show(opts?)", "Lists routes.", "route show", ROUTE_FILTER, AFTER),
    ip("route_get(dst: str, opts?)", "Prints the route to an address.", "route get {dst}", ROUTE_QUERY, AFTER),
    ip("route_add(dst: str, opts?)", "Adds a route.", "route add", ROUTE_TYPE, "{dst}", ROUTE),
    ip("route_replace(dst: str, opts?)", "Adds or changes a route.", "route replace", ROUTE_TYPE, "{dst}", ROUTE),
    ip("route_del(dst: str, opts?)", "Removes a route.", "route del", ROUTE_TYPE, "{dst}", ROUTE),
    ip("neigh_show(dev?: str, opts?)", "Lists neighbours.", "neigh show", DEV, NUD, PROXY, AFTER),
    ip("neigh_add(dst: str, lladdr?: str, dev: str, opts?)", "Adds a neighbour.",
      "neigh add", PROXY, "{dst}", DEV, "lladdr {lladdr}", NUD, ROUTER, AFTER),
    ip("neigh_del(dst: str, lladdr?: str, dev: str, opts?)", "Removes a neighbour.",
      "neigh del", PROXY, "{dst}", DEV, "lladdr {lladdr}", NUD, ROUTER, AFTER),
    ip("neigh_flush(dev?: str, opts?)", "Removes the neighbours that match.", "neigh flush", DEV, NUD, PROXY, AFTER),
    ip("rule_show(opts?)", "Lists routing rules.", "rule show", TABLE, AFTER),
    ip("rule_add(opts?)", "Adds a routing rule.", "rule add", RULE),
    ip("rule_del(opts?)", "Removes a routing rule.", "rule del", RULE),
    ip("netns_list(opts?)", "Lists network namespaces.", "netns list"),
    ip("netns_add(name: str, opts?)", "Creates a network namespace.", "netns add {name}"),
    ip("netns_del(name: str, opts?)", "Removes a network namespace.", "netns del {name}"),
    ip("netns_exec(name: str, argv: list, opts?)", "Runs a command in a namespace.", "netns exec {name}", "{argv...}"),
    ip("monitor(objects?: list, opts?)", "Prints changes as they happen.", "monitor", "{objects...}"),
    core.raw(GLOBAL, END_IF_BATCH),
  },
})
