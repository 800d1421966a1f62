/** Where `PATH` has no `node`, Deno puts a stand-in on it. Scripts and their children must not see that. */
export function removeNodeShim(): void {
  if (Deno.permissions.querySync({ name: "env" }).state !== "granted") return;
  if (!Deno.env.has("DENO_NODE_SHIM_ACTIVE")) return;
  Deno.env.delete("DENO_NODE_SHIM_ACTIVE");
  const path = Deno.env.get("PATH")?.replace(/^.*?[\\/]node_compat_bin([:;]|$)/, "");
  if (path) Deno.env.set("PATH", path);
  else Deno.env.delete("PATH");
}
