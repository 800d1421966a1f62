/** Deno's `node:` modules look for their own settings through `Deno.env.get`, and do well without them. */
export function isAskedByNodeModule(): boolean {
  const trace = { stack: "" };
  Error.captureStackTrace(trace, Deno.env.get);
  return /[ (](ext|node):/.test(trace.stack.split("\n")[1] ?? "");
}
