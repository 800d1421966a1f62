-- One table of cases for every way that a request can travel, so that the two transports cannot disagree.
local crypto = require("ward.crypto")
local fetch = require("ward.net.fetch")
local fs = require("ward.fs")
local helpers = require("tests.net.helpers")
local http = require("ward.net.http")

local t = helpers.suite("net transports", function(suite) suite.export("SSL_CERT_FILE", helpers.authority) end)

local WAYS = {
  { name = "plain", site = helpers.http },
  { name = "plain, own encodings", site = helpers.http, encodings = "gzip" },
  { name = "tls", site = helpers.https },
  { name = "insecure", site = helpers.https, insecure = true },
  { name = "self-signed", site = helpers.self_signed },
}

local function case(name, body)
  for number, way in ipairs(WAYS) do
    local function call(fn, route, options)
      options = options or {}
      options.insecure, options.headers = way.insecure, { ["Accept-Encoding"] = way.encodings }
      return fn(way.site .. route, options)
    end
    t:test(("%s: %s"):format(way.name, name), function() body(call, way, number) end)
  end
end

case("a POST or PATCH is sent once, though its connection closes", function(call, _, number)
  for _, method in ipairs({ "post", "patch" }) do
    local key = method .. number
    call(http.get, "/data")
    call(http[method], "/data")
    t:raises(function() call(http[method], "/dropped?key=" .. key, { json = 1 }) end, "/dropped: ")
    call(http.get, "/data")
    t:raises(function() call(fetch.url, "/dropped?key=" .. key, { method = method }) end, "/dropped: ")
    t:eq(helpers.hits(key), 2)
  end
end)

case("body and the default headers", function(call, way)
  for _, method in ipairs({ "post", "put", "patch", "delete", "options" }) do
    local request = call(http[method], "/echo", { body = "é\0\n" }):json()
    local headers = request.headers
    t:deep_eq({ request.body, headers["content-length"], headers["content-type"] }, { "é\0\n", "4" })
    t:deep_eq({ headers.accept, headers["accept-language"] }, { "*/*", "*" })
    t:match(headers["accept-encoding"], way.encodings and "^gzip$" or "gzip, deflate, br$")
  end
  t:eq(call(http.post, "/echo"):json().headers["content-length"], "0")
end)

case("head, header_values and the error for a status", function(call)
  local reply = call(http.head, "/data")
  t:deep_eq({ reply.status, reply.body, reply.headers["content-length"] }, { 200, "", "5" })
  reply = call(http.get, "/headers")
  t:deep_eq(reply:header_values("X-TWICE"), { "first", "second, last" })
  t:deep_eq(reply:header_values("set-cookie"), { "a=1", "b=2" })
  t:deep_eq(reply:header_values("absent"), {})
  t:raises(function() call(http.get, "/missing") end, "status 404: not found")
end)

case("a gzip body of several members is whole, or an error", function(call)
  local route = "/compressed?by=members&as=gzip&size=100000"
  t:ok(call(http.get, route).body == helpers.pattern(100000))
  t:eq(call(fetch.url, route).size, 100000)
  t:raises(function() call(http.get, route .. "&cut=3") end, "/compressed: ")
  t:raises(function() call(http.get, "/compressed?by=gapped&as=gzip") end, "/compressed: ")
end)

case("a file that was published compressed is saved so", function(call)
  local published = http.get(helpers.http .. "/compressed?by=gzip&as=none&size=900000").body
  for _, by in ipairs({ "gzip&as=gzip", "gzip&as=x-gzip", "twice&as=gzip" }) do
    local query = "?size=900000&by=" .. by
    local signs = {
      { "/compressed/a.tar.gz" .. query },
      { "/compressed" .. query, into = "a.TGZ" },
      { "/redirect?to=" .. helpers.escape("/compressed/a.tgz" .. query) },
      { "/compressed" .. query .. "&header=Content-Type:application/x-gzip" },
      { "/compressed" .. query .. '&header=Content-Disposition:attachment; filename="a.gz"' },
    }
    for _, sign in ipairs(signs) do
      t:eq(call(fetch.url, sign[1], { into = sign.into, sha256 = crypto.sha256(published) }).size, #published)
    end
  end
  t:eq(fs.read(call(fetch.url, "/compressed/a.tar?by=gzip").path), "hello")
  t:eq(fs.read(call(fetch.url, "/compressed/a.gz?by=br").path), "hello")
  t:ok(call(fetch.url, "/compressed/a.br?by=br&size=9000").size < 1000)
  t:eq(call(http.get, "/compressed/a.json.gz?by=gzip").body, "hello")
end)

case("a download resumes", function(call)
  fs.write("file", "xx")
  call(fetch.url, "/ranged", { into = "file", resume = true })
  t:eq(fs.read("file"), "xxllo")
end)

case("proxies are chosen as curl does it", function(call, way)
  local own = way.site:match("^%a+") .. "_proxy"
  -- This server is no proxy, so a request that takes it fails or is not marked.
  local good, wrong = helpers.proxy, helpers.other
  local rows = {
    { true, [own] = good, ALL_PROXY = wrong, all_proxy = wrong },
    { true, [own:upper()] = good, all_proxy = wrong },
    { true, [own] = good, [own:upper()] = wrong },
    { true, all_proxy = good:gsub("http://", ""), ALL_PROXY = wrong },
    { false, [own == "http_proxy" and "https_proxy" or "http_proxy"] = good },
    { false, [own] = good, NO_PROXY = "*" },
    { false, [own] = good, no_proxy = "a.invalid, 127.0.0.0/8" },
    { true, [own] = good, no_proxy = "0.0.1,127.0.0.10,10.0.0.0/8", NO_PROXY = "*" },
  }
  for number, row in ipairs(rows) do
    local expected, tunnels = table.remove(row, 1), helpers.hits("tunnels")
    for name, value in pairs(row) do t.export(name, value) end
    local body = call(http.post, "/data").body
    for name in pairs(row) do t.export(name, "") end
    t:deep_eq({ number, body:find("^proxied") ~= nil or helpers.hits("tunnels") > tunnels }, { number, expected })
  end
  t.export(own, "ftp://me:secret@127.0.0.1")
  t:raises(function() call(http.get, "/data") end, own .. " is not the address of")
end)

case("a proxy gets its password", function(call, way)
  local before = helpers.hits("authorized")
  t.export("https_proxy", (helpers.proxy:gsub("//", "//me:p%%40w@")))
  t:eq(call(http.post, "/data").body, "hello")
  t:eq(helpers.hits("authorized") > before, way.site ~= helpers.http)
end)

t:test("in a CGI program, HTTP_PROXY is ignored and http_proxy is not", function()
  t.export("REQUEST_METHOD", "GET")
  t.export("HTTP_PROXY", helpers.proxy)
  t:eq(http.get(helpers.http .. "/data").body, "hello")
  t.export("http_proxy", helpers.proxy)
  t:match(http.get(helpers.http .. "/data").body, "^proxied")
end)

return t
