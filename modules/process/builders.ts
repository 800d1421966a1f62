/** The methods of `Cmd` and `Pipeline`. */
import {
  Argument,
  defineHandle,
  type HostResult,
  invoke,
  LuaTable,
  type Method,
  multiple,
  type Steps,
  type Value,
} from "../../runtime/binding/mod.ts";
import { disown, runToEnd, spawn } from "./actions.ts";
import { readOkCodes, readPath, readSwitch, readTimeout, readVariable, readVariables } from "./arguments.ts";
import { Cmd, Pipeline, Runnable } from "./command.ts";

const shared: Record<string, Method<Runnable>> = {
  pipe,
  middleware(self, fn) {
    const kept = fn.function().keep();
    return self.withEachStage((stage) => ({ middleware: [...stage.middleware ?? [], kept] }));
  },
  run: (self) => runToEnd(self, "inherit"),
  output: (self) => runToEnd(self, "piped"),
  spawn,
  disown,
};

const operators = {
  __bor: (left: Argument, right: Argument) => pipe(runnableOf(left), right),
};

export function defineBuilders(): void {
  defineHandle(Cmd, {
    name: "Cmd",
    operators,
    methods: {
      ...shared,
      argv: (cmd) => cmd.stage.argv,
      cwd: (cmd, path) => cmd.with({ cwd: readPath(path) }),
      env: (cmd, key, value) => withVariables(cmd, [readVariable(key, value)]),
      envs: (cmd, table) => withVariables(cmd, readVariables(table)),
      timeout: (cmd, value) => cmd.with({ timeoutMs: readTimeout(value) }),
      stdin(cmd, data) {
        if (data.isTruthy && data.type !== "string") data.expected("bytes string");
        return cmd.with({ input: data.isTruthy ? { data: data.bytes() } : undefined });
      },
      stdin_file: (cmd, path) => cmd.with({ input: { file: readPath(path) } }),
      stdin_null: (cmd) => cmd.with({ input: "null" }),
      stderr_to_stdout: (cmd, on) => cmd.with({ mergesStderr: readSwitch(on) ?? true }),
      ok_codes: (cmd, codes) => cmd.with({ okCodes: readOkCodes(codes) }),
    },
  });
  defineHandle(Pipeline, {
    name: "Pipeline",
    operators,
    methods: {
      ...shared,
      pipefail: (pipeline, on) => pipeline.with({ pipefail: readSwitch(on) ?? true }),
      timeout: (pipeline, value) => pipeline.with({ timeoutMs: readTimeout(value) }),
    },
  });
}

function withVariables(cmd: Cmd, variables: [string, string][]): Cmd {
  return cmd.with({ env: new Map([...cmd.stage.env ?? [], ...variables]) });
}

/** Lua asks the left operand first, so a table that stands in for a command must be given its turn. */
function pipe(self: Runnable, next: Argument): HostResult {
  const operator = next.value instanceof LuaTable ? next.value.metatable?.get("__bor") : undefined;
  return operator ? deferTo(operator, self, next.value) : self.pipe(runnableOf(next));
}

function* deferTo(operator: Value, self: Runnable, next: Value): Steps<HostResult> {
  return multiple((yield* invoke(operator, [self, next]))[0]);
}

function runnableOf(operand: Argument): Runnable {
  return operand.asHandle(Runnable) ?? operand.expected("Cmd or Pipeline");
}
