/** Reads the table given to `io.redirect`. All of it is checked before any file is touched. */
import { decodeLossy, didYouMean } from "../../runtime/base/mod.ts";
import { Argument, PathLike } from "../../runtime/binding/mod.ts";
import { type OutputName, shellWords } from "../../runtime/stdio/mod.ts";
import type { WriteMode } from "./targets.ts";

export type InputPlan = { kind: "null" } | { kind: "file"; path: string } | {
  kind: "data";
  data: Uint8Array;
};
export type OutputPlan =
  | { kind: "null" }
  | { kind: "file"; path: string; mode: WriteMode }
  | { kind: "stream"; name: OutputName };

/** A stream that is absent stays as it is. */
export interface Plan {
  stdin?: InputPlan;
  stdout?: OutputPlan;
  stderr?: OutputPlan;
}

const NULL_DEVICE = "/dev/null";

export function planOf(streams: Argument): Plan {
  refuseUnknownKeys(streams, ["stdin", "stdout", "stderr"]);
  return {
    stdin: inputPlan(streams.field("stdin")),
    stdout: outputPlan(streams.field("stdout")),
    stderr: outputPlan(streams.field("stderr")),
  };
}

/** The plan as a shell would write it, without the data. */
export function describePlan({ stdin, stdout, stderr }: Plan): string {
  const input = stdin?.kind === "data" ? "<<<data" : stdin && `<${quotedPath(stdin)}`;
  return ["redirect", input, stdout && describeOutput(stdout), stderr && `2${describeOutput(stderr)}`]
    .filter(Boolean).join(" ");
}

function describeOutput(plan: OutputPlan): string {
  if (plan.kind === "stream") return plan.name === "stdout" ? ">&1" : ">&2";
  return (plan.kind === "file" && plan.mode === "append" ? ">>" : ">") + quotedPath(plan);
}

function quotedPath(plan: { kind: "null" } | { kind: "file"; path: string }): string {
  return shellWords([plan.kind === "file" ? plan.path : NULL_DEVICE]);
}

function inputPlan(target: Argument): InputPlan | undefined {
  if (target.isNil) return undefined;
  if (target.value === false) return { kind: "null" };
  if (isPath(target)) {
    const path = target.path();
    return path === "/dev/stdin"
      ? undefined
      : path === NULL_DEVICE
      ? { kind: "null" }
      : { kind: "file", path };
  }
  if (target.type !== "table") target.expected("a path, { data = bytes } or false");
  refuseUnknownKeys(target, ["data"]);
  return { kind: "data", data: target.field("data").bytes() };
}

function outputPlan(target: Argument): OutputPlan | undefined {
  if (target.isNil) return undefined;
  if (target.value === false) return { kind: "null" };
  const name = target.type === "string" ? target.text() : undefined;
  if (name === "stdout" || name === "stderr") return { kind: "stream", name };
  if (isPath(target)) return pathPlan(target.path(), "truncate");
  if (target.type !== "table") target.expected("a path, { path, append = true }, a stream's name or false");
  refuseUnknownKeys(target, ["1", "append", "clobber"]);
  const path = new Argument(target.table().get(1), `item 1 of ${target.label}`).path();
  if (flag(target.field("append"))) return pathPlan(path, "append");
  return pathPlan(path, flag(target.field("clobber")) === false ? "create" : "truncate");
}

/** Opening `/dev/stdout` would reach the process's stream rather than the task's, and empty it if it is a file. */
function pathPlan(path: string, mode: WriteMode): OutputPlan {
  if (path === "/dev/stdout") return { kind: "stream", name: "stdout" };
  if (path === "/dev/stderr") return { kind: "stream", name: "stderr" };
  return path === NULL_DEVICE ? { kind: "null" } : { kind: "file", path, mode };
}

function isPath(target: Argument): boolean {
  return target.type === "string" || target.asHandle(PathLike) !== undefined;
}

function flag(option: Argument): boolean | undefined {
  return option.isNil || option.type === "boolean"
    ? option.value as boolean | undefined
    : option.expected("boolean");
}

/** A mistyped `append` would empty the file. */
function refuseUnknownKeys(options: Argument, known: string[]): void {
  for (const [key] of options.table().entries()) {
    const name = key instanceof Uint8Array ? decodeLossy(key) : new Argument(key, "key").describe();
    if (!known.includes(name)) options.fail(`unknown key '${name}'${didYouMean(name, known)}`);
  }
}
