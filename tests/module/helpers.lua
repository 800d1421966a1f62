local net_helpers = require("tests.net.helpers")

local helpers = setmetatable({}, { __index = net_helpers })

-- As the suites of ward.net, and each case has an empty store in `data`.
function helpers.suite(name)
  return net_helpers.suite(name, function(t)
    t.export("XDG_DATA_HOME", t.directory .. "/data")
  end)
end

return helpers
