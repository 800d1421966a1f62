local ward = require("ward") -- What runs here is compiled ahead. The more of the core that is, the longer it loads.
local result = ward.process.cmd("/bin/sh", "-c", "echo ward"):output()
print(result.stdout, #result.stdout, ward.fs.is_dir("."), ward.env.get("HOME"))
