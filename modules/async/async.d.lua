---@meta ward.async

---@class ward.Task
---@field wait fun(self: ward.Task): ...
---@field done fun(self: ward.Task): boolean
---@field cancel fun(self: ward.Task): boolean
---@field detach fun(self: ward.Task): true

---@class ward.Channel
---@field send fun(self: ward.Channel, message: any): true?, "closed"?
---@field try_send fun(self: ward.Channel, message: any): true?, ("full"|"closed")?
---@field wait fun(self: ward.Channel): any, "closed"?
---@field try_recv fun(self: ward.Channel): any, ("empty"|"closed"|"busy")?
---@field close fun(self: ward.Channel): true

---@class ward.async
local async = {}

---Queues `body(...)`, which starts when the caller next waits.
---@param body function
---@param ... any
---@return ward.Task
function async.spawn(body, ...) end

---@param options? integer|{ capacity?: integer } 64 by default
---@return ward.Channel
function async.channel(options) end

---@param awaitable any
---@return any ...
function async.await(awaitable) end

---Waits for the first of several awaitables.
---@param awaitables any[]
---@return integer index
---@return any ...
function async.select(awaitables) end

---Calls `fn` for each item, each in a task of its own. The first error cancels the rest.
---@generic T, R
---@param list T[]
---@param fn fun(item: T, index: integer): R
---@param options? { concurrency?: integer }
---@return R[]
function async.map(list, fn, options) end

return async
