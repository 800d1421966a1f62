// Written by `deno task generate`.
// deno-fmt-ignore-file
import async_async_d from "./async/async.d.lua" with { type: "text" };
import ipc_unix_unix_d from "./ipc/unix/unix.d.lua" with { type: "text" };
import lifecycle_lifecycle_d from "./lifecycle/lifecycle.d.lua" with { type: "text" };
import template_minijinja_minijinja_d from "./template/minijinja/minijinja.d.lua" with { type: "text" };
import time_time_d from "./time/time.d.lua" with { type: "text" };

export const sources: Record<string, string> = {
  "async/async.d.lua": async_async_d,
  "ipc/unix/unix.d.lua": ipc_unix_unix_d,
  "lifecycle/lifecycle.d.lua": lifecycle_lifecycle_d,
  "template/minijinja/minijinja.d.lua": template_minijinja_minijinja_d,
  "time/time.d.lua": time_time_d,
};
