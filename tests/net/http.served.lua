local async = require("ward.async")
local helpers = require("tests.net.helpers")
local http = require("ward.net.http")
local json = require("ward.convert.json")
local time = require("ward.time")

local t = helpers.suite("net.http")
local base, redirect = helpers.http, helpers.redirect

-- The request as the server saw it.
local function seen(method, options, url)
  return json.decode(http[method](url or base .. "/echo", options).body)
end

local function fails(fragment, url, options)
  return tostring(t:raises(function() http.get(url, options) end, fragment))
end

t:test("both spellings give the same table", function()
  t:eq(require("ward.net").http, http)
  t:eq(require("ward").net.fetch, require("ward.net.fetch"))
end)

t:test("a response is a read-only userdata with fields and methods", function()
  local r = http.get(base .. "/data")
  t:eq(type(r), "userdata")
  t:deep_eq({ r.status, r.body, r.headers["content-length"] }, { 200, "hello", "5" })
  t:deep_eq({ r:get_status(), r:get_body(), r:get_headers(), r:is_ok() }, { 200, "hello", r.headers, true })
  t:eq(math.type(r.status), "integer")
  t:eq(r.ok, nil)
  t:ok(r.headers ~= r.headers)
  t:raises(function() r.status = 1 end, "read-only")
end)

t:test("the body is exact, and empty when there is none", function()
  t:eq(http.get(base .. "/data?size=3000000").body, helpers.pattern(3000000))
  t:eq(http.get(base .. "/data?status=204&text=").body, "")
end)

t:test("response headers: lower case, the last of several, any bytes", function()
  local headers = http.get(base .. "/headers").headers
  t:eq(headers["x-twice"], "second, last")
  t:eq(headers["set-cookie"], "b=2")
  t:eq(headers["x-name"], "café")
  t:eq(headers["x-latin"], "caf\xe9")
end)

t:test("each function sends its method, and only three a body", function()
  for name, body in pairs({ get = "", delete = "", options = "", post = "[1]", put = "[1]", patch = "[1]" }) do
    local request = seen(name, { json = { 1 } })
    t:deep_eq({ request.method, request.body }, { name:upper(), body })
  end
  t:eq(seen("get", { form = { a = print } }).body, "")
end)

t:test("options that are no table, and unknown keys, are ignored", function()
  t:eq(http.get(base .. "/data", "junk").body, "hello")
  t:eq(seen("post", { colour = 1 }).body, "")
end)

t:test("query", function()
  local query = { a = "x y&z=é", b = 2.0, c = 1.5, d = false, ["e f"] = "\xff+", [7] = 9007199254740991 }
  t:eq(
    seen("get", { query = query }, base .. "/echo?old=%7E#fragment").url,
    "/echo?old=%7E&7=9007199254740991&a=x+y%26z%3D%C3%A9&b=2&c=1.5&d=false&e+f=%FF%2B"
  )
  t:eq(seen("get", { query = {} }).url, "/echo")
  fails("query parameter must be string, number, or boolean", base, { query = { a = {} } })
end)

t:test("json", function()
  local request = seen("post", { json = { b = 1, a = "é" }, form = { c = 1 } })
  t:deep_eq({ request.body, request.headers["content-type"] }, { '{"a":"é","b":1}', "application/json" })
  t:eq(seen("put", { json = "text" }).body, '"text"')
  t:eq(seen("put", { json = false }).body, "false")
  t:eq(seen("post", { json = 1, headers = { ["Content-TYPE"] = "a/b" } }).headers["content-type"], "a/b")
  t:raises(function() http.post(base, { json = { print } }) end, "unsupported value type")
end)

t:test("form", function()
  local request = seen("post", { form = { name = "a b", n = 3 } })
  t:deep_eq({ request.body, request.headers["content-type"] }, { "n=3&name=a+b", "application/x-www-form-urlencoded" })
  request = seen("post", { form = {} })
  t:deep_eq({ request.body, request.headers["content-type"] }, { "" })
  t:raises(function() http.post(base, { form = { a = true } }) end, "\"a\" in option 'form'")
end)

t:test("body is a string, and gives way to json and form", function()
  t:raises(function() http.post(base, { body = { a = 1 } }) end, "use json or form")
  t:eq(seen("post", { body = "raw", json = 1 }).body, "1")
  t:eq(seen("post", { body = "raw", form = { a = 1 } }).body, "a=1")
  t:eq(seen("post", { body = "raw" }, redirect("/echo", 307)).body, "raw")
end)

t:test("json() decodes the body, or says where it cannot", function()
  t:deep_eq(http.get(base .. "/data", { query = { text = '{"a":[1,2.5]}' } }):json(), { a = { 1, 2.5 } })
  t:raises(function() http.get(base .. "/data"):json() end, "HttpResponse:json: ")
end)

t:test("the error for a status has the start of the body, on one printable line", function()
  local function excerpt(query)
    return fails("status 400", base .. "/data?status=400&" .. query):match("status 400(.*)")
  end
  t:eq(excerpt("text=" .. helpers.escape(" no\r\n such\27[0m\tuser\n")), ": no such [0m user")
  t:eq(excerpt("text=" .. helpers.escape(("é"):rep(201))), ": " .. ("é"):rep(200) .. "...")
  t:eq(excerpt("text="), "")
  t:eq(excerpt("size=9000000"), "")
  fails("status 500: 0123456789", base .. "/stalled?status=500")
end)

t:test("request headers", function()
  local defaults = seen("get").headers
  t:eq(defaults.accept, "*/*")
  t:match(defaults["accept-encoding"], "gzip")
  t:match(defaults["user-agent"], "^ward/%d")
  local given = { Accept = "a/b", ["X-Count"] = 3, ["X-Name"] = "é", Host = "site", ["User-Agent"] = "me" }
  local headers = seen("get", { headers = given }).headers
  for name, value in pairs(given) do t:eq(headers[name:lower()], tostring(value)) end
  http.get(base .. "/headers")
  t:eq(seen("get").headers.cookie, nil)
end)

t:test("a bad header is refused before anything is sent, and its value not shown", function()
  local url = base .. "/data?key=bad-header"
  for _, value in ipairs({ "secret\r\nX-More: 1", "secret\n", "\nsecret", "secret\0" }) do
    t:falsy(fails("newline", url, { headers = { ["X-Token"] = value } }):find("secret"))
  end
  for _, name in ipairs({ "a\nb", "a: b", "", 1 }) do fails("header name", url, { headers = { [name] = "x" } }) end
  fails("expected string, got boolean", url, { headers = { a = true } })
  fails("expected table", url, { headers = "a: b" })
  t:eq(helpers.hits("bad-header"), 0)
end)

t:test("credentials in the URL become Basic auth, and stay out of errors", function()
  local site = base:gsub("//", "//me:p%%40ss@")
  t:eq(seen("get", nil, site .. "/echo").headers.authorization, "Basic bWU6cEBzcw==")
  t:eq(seen("get", { headers = { Authorization = "mine" } }, site .. "/echo").headers.authorization, "mine")
  for _, url in ipairs({ site .. "/missing", site .. "/broken", site:gsub("http", "https") .. "/", "x" .. site }) do
    local message = fails(nil, url .. "?token=secret")
    t:falsy(message:find("p%40ss", 1, true) or message:find("secret"), message)
  end
end)

t:test("an error status raises unless it is allowed", function()
  t:match(fails("http error: status 404", base .. "/missing"), "http%.served%.lua:%d+: http%.get: http://127")
  fails("http error: status 302", redirect("/data"), { follow_redirects = false })
  local r = http.get(base .. "/data?status=500", { allow_error = true })
  t:deep_eq({ r.status, r.body, r:is_ok() }, { 500, "hello", false })
end)

t:test("transport failures raise whatever the options", function()
  local allowing = { allow_error = true }
  for _, url in ipairs({ "nonsense", "", "http://", "file:///etc/hostname", "data:,x", "localhost:80/x" }) do
    fails("invalid URL", url, allowing)
  end
  fails("expected string, got nil", nil)
  fails(base .. "/broken: ", base .. "/broken", allowing)
  fails(base .. "/broken: ", base .. "/broken?chunked", allowing)
end)

t:test("up to ten redirects are followed", function()
  t:eq(http.get(base .. "/hops?n=10").body, "hello")
  fails("more than 10 redirects", base .. "/hops?n=11")
  local r = http.get(redirect("/data"), { follow_redirects = false, allow_error = true })
  t:deep_eq({ r.status, r.headers.location, r.body }, { 302, "/data", "moved" })
  t:eq(http.get(base .. "/redirect", { allow_error = true }).status, 302)
  fails("only http and https", redirect("file:///etc/hostname"))
  t:eq(seen("get", nil, redirect("/echo/caf\xc3\x83\xc2\xa9")).url, "/echo/caf%C3%A9")
end)

t:test("what a redirect does to the method and the body", function()
  local expected = {
    post = { [301] = "GET", [302] = "GET", [303] = "GET", [307] = "POST", [308] = "POST" },
    put = { [301] = "PUT", [302] = "PUT", [303] = "GET", [307] = "PUT" },
  }
  for name, methods in pairs(expected) do
    for status, method in pairs(methods) do
      local request = seen(name, { json = 1 }, redirect("/echo", status))
      t:deep_eq(
        { request.method, request.body, request.headers["content-type"] },
        method == "GET" and { "GET", "" } or { method, "1", "application/json" }
      )
    end
  end
end)

t:test("credentials follow a redirect within the origin only", function()
  local options = { headers = { Authorization = "a", Cookie = "c", ["X-Other"] = "o" } }
  local function arriving(url)
    local headers = seen("get", options, url).headers
    return { headers.authorization, headers.cookie, headers["x-other"] }
  end
  t:deep_eq(arriving(redirect(base .. "/echo")), { "a", "c", "o" })
  t:deep_eq(arriving(redirect(helpers.other .. "/echo")), { nil, nil, "o" })
  local and_back = helpers.other .. "/redirect?to=" .. helpers.escape(base .. "/echo")
  t:deep_eq(arriving(redirect(and_back)), { nil, nil, "o" })
  t:eq(seen("get", nil, (redirect(helpers.other .. "/echo"):gsub("//", "//me:pw@"))).headers.authorization, nil)
end)

t:test("compressed bodies are decoded", function()
  local labels = { "gzip", "br", "deflate", "raw&as=deflate", "gzip&as=GZIP", "gzip&as=x-gzip", "br&as=BR" }
  for _, by in ipairs(labels) do
    local url = base .. "/compressed?size=200000&by=" .. by
    local r = http.get(url)
    t:ok(r.body == helpers.pattern(200000), by)
    t:deep_eq({ r.headers["content-encoding"], r.headers["content-length"] }, {})
    fails("/compressed: ", url .. "&cut=12")
    t:eq(http.get(url .. "&cut=1000000").body, "", by)
  end
  t:eq(http.get(base .. "/compressed?by=gzip&as=other").headers["content-encoding"], "other")
end)

t:test("asking for the identity encoding or a range gives the bytes as sent", function()
  for _, headers in ipairs({ { ["Accept-Encoding"] = "identity" }, { Range = "bytes=0-" } }) do
    local r = http.get(base .. "/compressed?by=gzip", { headers = headers })
    t:deep_eq({ r.body:sub(1, 2), r.headers["content-encoding"] }, { "\x1f\x8b", "gzip" })
  end
end)

t:test("the timeout covers the whole exchange", function()
  for _, timeout in ipairs({ 0.05, "50ms", "0.05", time.duration("50ms") }) do
    fails("timeout after 0.05s", base .. "/silent", { timeout = timeout })
  end
  fails("timeout", base .. "/stalled", { timeout = 0.1 })
  fails("timeout", base .. "/slow?ms=100", { timeout = 0.25 })
end)

t:test("zero, and what is no time, mean no timeout", function()
  for _, timeout in ipairs({ 0, "0s", -1, math.huge, 0 / 0, true, {}, "soon", 1e12 }) do
    t:eq(http.get(base .. "/slow?ms=2", { timeout = timeout }).body, "abcde")
  end
end)

t:test("other tasks run meanwhile, and a request can be cancelled", function()
  local stuck = async.spawn(function() return http.get(base .. "/stalled?key=stuck") end)
  helpers.eventually(function() return helpers.hits("stuck") == 1 end)
  local tasks = {}
  for i = 1, 50 do tasks[i] = async.spawn(function() return http.get(base .. "/data?text=" .. i).body end) end
  for i, task in ipairs(tasks) do t:eq(task:wait(), tostring(i)) end
  t:eq(stuck:cancel(), true)
end)

t:test("a request works in a coroutine, and says why it cannot in a gsub callback", function()
  t:eq(coroutine.wrap(function() return http.get(base .. "/data").body end)(), "hello")
  t:raises(function() return ("x"):gsub("x", function() http.get(base .. "/data") end) end, "cannot wait")
end)

return t
