-- Certificates and proxies.
local env = require("ward.env")
local fetch = require("ward.net.fetch")
local fs = require("ward.fs")
local helpers = require("tests.net.helpers")
local http = require("ward.net.http")
local json = require("ward.convert.json")
local process = require("ward.process")

local t = helpers.suite("net routes")
local plain, secure = helpers.http .. "/data", helpers.https .. "/data"

local function insecurely(url, options)
  options = options or {}
  options.insecure = true
  return fs.read(fetch.url(url, options).path, { mode = "binary" })
end

t:test("an unknown authority is refused, with advice", function()
  t:raises(function() http.get(secure) end, "name it in SSL_CERT_FILE")
  t:raises(function() fetch.url(secure) end, "certificate")
end)

t:test("SSL_CERT_FILE is trusted, and children see no other change", function()
  t.export("SSL_CERT_FILE", helpers.authority)
  local before = process.cmd("env"):output().stdout
  t:eq(http.get(secure).body, "hello")
  t:eq(process.cmd("env"):output().stdout, before)
  t:raises(function() http.get((secure:gsub("127.0.0.1", "localhost"))) end, "certificate")
end)

t:test("a self-signed certificate is trusted once it is named, for its own host", function()
  local url = helpers.self_signed .. "/data?key=self-signed"
  t:raises(function() http.get(url) end, "name it in SSL_CERT_FILE")
  process.cmd("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout",
    "key", "-out", "namesake.pem", "-subj", "/CN=ward-test-authority"):output():assert_ok()
  t.export("SSL_CERT_FILE", t.directory .. "/namesake.pem")
  t:raises(function() http.get(url) end, "certificate")
  t.export("SSL_CERT_FILE", helpers.authority)
  t:raises(function() http.get((url:gsub("127.0.0.1", "localhost"))) end, "certificate")
  t:eq(http.post(url).body, "hello")
  t:eq(helpers.hits("self-signed"), 1)
end)

t:test("SSL_CERT_DIR is trusted, whatever else it holds", function()
  fs.mkdir("certs/folder", { recursive = true })
  fs.write("certs/damaged.pem", "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n")
  fs.write("certs/ours.crt", "\xef\xbb\xbf" .. fs.read(helpers.authority):gsub("\n", "\r\n"))
  t.export("SSL_CERT_FILE", t.directory .. "/missing")
  t.export("SSL_CERT_DIR", ("%s/missing:%s/certs"):format(t.directory, t.directory))
  t:eq(http.get(secure).body, "hello")
  t:eq(http.get(helpers.self_signed .. "/data").body, "hello")
end)

t:test("so is a file saved as UTF-16", function()
  fs.write("wide.pem", "\xff\xfe" .. fs.read(helpers.authority):gsub(".", "%0\0"), { mode = "binary" })
  t.export("SSL_CERT_FILE", t.directory .. "/wide.pem")
  t:eq(http.get(secure).body, "hello")
end)

t:test("insecure accepts any certificate, for that call alone", function()
  t:eq(insecurely(secure), "hello")
  t:eq(http.get(secure, { insecure = true }).body, "hello")
  t:eq(insecurely((secure:gsub("127.0.0.1", "localhost"))), "hello")
  t:eq(insecurely(helpers.redirect(secure)), "hello")
  t:raises(function() fetch.url(secure) end, "certificate")
end)

t:test("insecure keeps the other rules", function()
  local site = helpers.https
  local request = json.decode(insecurely(site:gsub("//", "//me:pw@") .. "/echo", {
    method = "put",
    headers = { ["X-Name"] = "é" },
  }))
  t:eq(request.method, "PUT")
  t:deep_eq({ request.headers.authorization, request.headers["x-name"] }, { "Basic bWU6cHc=", "é" })
  t:eq(insecurely(site .. "/hops?n=3"), "hello")
  for _, by in ipairs({ "gzip", "br", "deflate" }) do
    t:ok(insecurely(site .. "/compressed?size=200000&by=" .. by) == helpers.pattern(200000), by)
    t:raises(function() insecurely(site .. "/compressed?size=200000&cut=12&by=" .. by) end, "/compressed: ")
  end
  t:raises(function() insecurely(site .. "/broken") end, "/broken: ")
  t:raises(function() insecurely(site .. "/broken?chunked") end, "/broken: ")
  t:raises(function() insecurely(site .. "/stalled", { timeout = 0.1 }) end, "timeout")
  t:raises(function() insecurely(site .. "/silent", { timeout = 0.1 }) end, "timeout")
  t:eq(fetch.url(site .. "/endless", { insecure = true, max_bytes = 100000 }).status, 413)
end)

for _, name in ipairs({ "HTTP_PROXY", "http_proxy", "ALL_PROXY", "all_proxy" }) do
  t:test(name .. " carries plain requests", function()
    t.export(name, helpers.proxy)
    t:eq(http.get(plain).body, "proxied " .. plain)
  end)
end

for _, name in ipairs({ "HTTPS_PROXY", "https_proxy", "ALL_PROXY" }) do
  t:test(name .. " tunnels HTTPS, insecure or not", function()
    local before = helpers.hits("tunnels")
    t.export("SSL_CERT_FILE", helpers.authority)
    t.export(name, helpers.proxy)
    t:eq(http.get(secure, { headers = { Connection = "close" } }).body, "hello")
    t:eq(insecurely(secure), "hello")
    t.export(name, "")
    t:eq(helpers.hits("tunnels"), before + 2)
  end)
end

for _, name in ipairs({ "NO_PROXY", "no_proxy" }) do
  t:test(name .. " exempts hosts", function()
    local before = helpers.hits("tunnels")
    t.export("ALL_PROXY", helpers.proxy)
    t.export(name, "example.invalid,127.0.0.1")
    t:eq(http.get(plain).body, "hello")
    t:eq(insecurely(secure), "hello")
    t:eq(helpers.hits("tunnels"), before)
  end)
end

t:test("a variable that is only in the overlay sets no proxy", function()
  t.export("HTTP_PROXY", "")
  env.set("HTTP_PROXY", helpers.proxy)
  t:eq(http.get(plain).body, "hello")
end)

return t
