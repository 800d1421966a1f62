---@meta ward.log

---@class ward.log
local log = {}

---@param ... any
function log.trace(...) end

---@param ... any
function log.debug(...) end

---@param ... any
function log.info(...) end

---@param ... any
function log.warn(...) end

---@param ... any
function log.error(...) end

---@param ... any
function log.fatal(...) end

---@param label string
---@param ... any
function log.ltrace(label, ...) end

---@param label string
---@param ... any
function log.ldebug(label, ...) end

---@param label string
---@param ... any
function log.linfo(label, ...) end

---@param label string
---@param ... any
function log.lwarn(label, ...) end

---@param label string
---@param ... any
function log.lerror(label, ...) end

---@param label string
---@param ... any
function log.lfatal(label, ...) end

---Drops the records below a level.
---@param name "trace"|"debug"|"info"|"warn"|"warning"|"error"|"fatal"
function log.set_level(name) end

---Calls `fn` and logs how long it took.
---@param label string
---@param fn function
---@return any ... The results of `fn`.
function log.time(label, fn) end

---For wardlib: gives Ward's own warning for each key of `given` that is not among `names`.
---@param caller string How the warning starts.
---@param given table
---@param names string Separated by spaces.
function log._check_options(caller, given, names) end

return log
