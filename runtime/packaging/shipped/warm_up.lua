-- What this script uses is compiled ahead, and starts sooner. What it adds to the core slows every start a little.
local ward = require("ward")
local result = ward.process.cmd("/bin/sh", "-c", "echo ward"):output()
print(("%s %d"):format(result.stdout, #result.stdout), ward.fs.is_dir("."), ward.env.get("HOME"))
