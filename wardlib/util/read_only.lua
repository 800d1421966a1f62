-- Declares that a command only looks, so that a dry run starts it. A test's fake may lack the method.

---@param cmd any
---@param variables? table<string, string> what the program needs in its environment to change nothing
---@return ward.process.Cmd
return function(cmd, variables)
  if (type(cmd) ~= "userdata" and type(cmd) ~= "table") or type(cmd.read_only) ~= "function" then
    return cmd
  elseif variables and type(cmd.envs) == "function" then
    cmd = cmd:envs(variables) or cmd
  end
  return cmd:read_only() or cmd
end
