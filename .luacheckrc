std = "lua54"
max_line_length = 120
exclude_files = { "dist", "node_modules" }
-- Definition files declare parameters and classes that nothing in them uses.
files["**/*.d.lua"] = { ignore = { "21.", "241" } }
