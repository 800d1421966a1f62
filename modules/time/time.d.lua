---@meta ward.time

---Seconds, a string such as `"1m30s"`, or a `Duration`.
---@alias ward.Dur number|string|ward.Duration

---@class ward.Duration
---@operator add(ward.Duration): ward.Duration
---@operator sub(ward.Duration): ward.Duration
---@operator mul(number): ward.Duration
---@field seconds fun(self: ward.Duration): number
---@field millis fun(self: ward.Duration): integer
---@field micros fun(self: ward.Duration): integer
---@field abs fun(self: ward.Duration): ward.Duration
---@field neg fun(self: ward.Duration): ward.Duration

---@class ward.TimeParts
---@field year integer
---@field month integer
---@field day integer
---@field hour integer
---@field minute integer
---@field second integer
---@field nanosecond integer

---@class ward.TimeDifference
---@field duration ward.Duration
---@field seconds number
---@field millis integer

---@class ward.TimePoint
---@operator add(ward.Dur): ward.TimePoint
---@operator sub(ward.Dur): ward.TimePoint
---@operator sub(ward.TimePoint): ward.Duration
---@field timestamp fun(self: ward.TimePoint): number
---@field millis fun(self: ward.TimePoint): integer
---@field micros fun(self: ward.TimePoint): integer
---@field rfc3339 fun(self: ward.TimePoint): string
---@field iso_date fun(self: ward.TimePoint): string
---@field iso_time fun(self: ward.TimePoint): string
---@field format fun(self: ward.TimePoint, format: string): string
---@field parts fun(self: ward.TimePoint): ward.TimeParts
---@field add fun(self: ward.TimePoint, by: ward.Dur): ward.TimePoint
---@field sub fun(self: ward.TimePoint, by: ward.Dur): ward.TimePoint
---@field diff fun(self: ward.TimePoint, earlier: ward.TimePoint): ward.TimeDifference
---@field in_zone fun(self: ward.TimePoint, zone?: string|ward.TimeZone): ward.TimePoint
---@field zone fun(self: ward.TimePoint): ward.TimeZone
---@field offset fun(self: ward.TimePoint): integer
---@field is_dst fun(self: ward.TimePoint): boolean

---@class ward.TimeZone
---@field name fun(self: ward.TimeZone): string
---@field now fun(self: ward.TimeZone): ward.TimePoint
---@field at fun(self: ward.TimeZone, year: integer, month: integer, day: integer, ...: integer): ward.TimePoint
---@field parse fun(self: ward.TimeZone, format_or_text: string, text?: string): ward.TimePoint?

---@alias ward.ClockChange "earlier"|"later"|"error"

---@class ward.InstantPoint
---@operator sub(ward.InstantPoint): ward.Duration
---@field elapsed fun(self: ward.InstantPoint): ward.Duration
---@field since fun(self: ward.InstantPoint, earlier: ward.InstantPoint): ward.Duration

---@class ward.Timer
---@field wait fun(self: ward.Timer): ...
---@overload fun(): ...

---@class ward.Interval: ward.Timer
---@field period fun(self: ward.Interval): ward.Duration
---@field reset fun(self: ward.Interval): true
---@overload fun(): integer

---@class ward.time
local time = {}

---@return ward.TimePoint
function time.now() end

---The current point, shown in the local zone.
---@return ward.TimePoint
function time.local_now() end

---@param name? string|ward.TimeZone such as `"Europe/Paris"`; by default the local zone
---@param opts? { gap?: ward.ClockChange, overlap?: ward.ClockChange }
---@return ward.TimeZone
function time.zone(name, opts) end

---@return { tp: ward.TimePoint, timestamp: number, millis: integer, micros: integer, rfc3339: string }
function time.now_table() end

---@param seconds number since 1970
---@param nanos? integer
---@return ward.TimePoint
function time.from_timestamp(seconds, nanos) end

---@param year integer
---@param month integer
---@param day integer
---@param hour? integer
---@param minute? integer
---@param second? integer
---@param nanos? integer
---@return ward.TimePoint
function time.utc(year, month, day, hour, minute, second, nanos) end

---@param text string
---@return ward.TimePoint?
function time.parse_rfc3339(text) end

---@param text string
---@return ward.TimePoint?
function time.parse_rfc2822(text) end

---With one argument, tries the standard forms. With two, the format comes first and a mismatch raises.
---@param text string
---@return ward.TimePoint?
---@overload fun(format: string, text: string): ward.TimePoint
function time.parse(text) end

---@param duration ward.Dur
---@return ward.Duration
function time.duration(duration) end

---@return ward.InstantPoint
function time.instant_now() end

---Makes a timer; nothing happens until it is waited on.
---@nodiscard
---@param duration ward.Dur
---@return ward.Timer
function time.sleep(duration) end

---@nodiscard
---@param duration ward.Dur
---@param action? fun(): ...
---@return ward.Timer
function time.after(duration, action) end

---@nodiscard
---@param period ward.Dur
---@return ward.Interval
function time.interval(period) end

---@nodiscard
---@param awaitable any
---@param duration ward.Dur
---@return ward.Timer
function time.timeout(awaitable, duration) end

---Holds up every task.
---@param duration ward.Dur
---@return true
function time.sleep_blocking(duration) end

return time
