-- Options that the network tools spell alike.

return {
  IP_VERSION = { { "inet4", "-4" }, { "inet6", "-6" }, exclusive = { { "inet4", "inet6" } } },
}
