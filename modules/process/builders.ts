/** The methods of `Cmd` and `Pipeline`. */
import { hidePasswords } from "../../runtime/base/mod.ts";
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
import { disown, output, run, spawn, succeeds } from "./actions.ts";
import { json, lines, text } from "./answers.ts";
import {
  readOkCodes,
  readOutputFile,
  readPath,
  readSwitch,
  readTimeout,
  readVariable,
  readVariables,
} from "./arguments.ts";
import { Cmd, Pipeline, Runnable, type Stage } from "./command.ts";
import { describeStages } from "./command_line.ts";
import { readWords } from "./words.ts";
import defer * as streaming from "./each_line.ts";
import defer * as replacing from "./exec.ts";

const shared: Record<string, Method<Runnable>> = {
  pipe,
  middleware(self, fn) {
    const kept = fn.function().keep();
    return self.withEachStage((stage) => ({ middleware: [...stage.middleware ?? [], kept] }));
  },
  stdout_file(self, path, options) {
    const stdout = readOutputFile(path, options);
    return self.withEachStage((_, index) => index === self.stages.length - 1 ? { stdout } : {});
  },
  stderr_file(self, path, options) {
    const stderr = readOutputFile(path, options);
    return self.withEachStage((stage) => self instanceof Pipeline && stage.stderr ? {} : { stderr });
  },
  quiet: switching("isQuiet"),
  interactive: switching("isInteractive"),
  read_only: switching("isReadOnly"),
  run,
  output,
  text,
  lines,
  json,
  ok: succeeds,
  each_line: (self, fn) => streaming.eachLine(self, fn.function()),
  spawn,
  disown,
};

const common = {
  display: (self: Runnable) => hidePasswords(describeStages(self.stages)),
  operators: { __bor: (left: Argument, right: Argument) => pipe(runnableOf(left), right) },
};

defineHandle(Cmd, {
  name: "Cmd",
  ...common,
  methods: {
    ...shared,
    argv: (cmd) => cmd.stage.argv,
    args: (cmd, ...words) => cmd.extended(readWords(words)),
    cwd: (cmd, path) => cmd.with({ cwd: readPath(path) }),
    env(cmd, key, value) {
      if (key.type === "table") key.fail("expected string, got table; for a table of variables, use envs");
      return withVariables(cmd, [readVariable(key, value)]);
    },
    envs: (cmd, table) => withVariables(cmd, readVariables(table)),
    timeout: withTimeout,
    stdin(cmd, data) {
      if (data.isTruthy && data.type !== "string") data.expected("bytes string");
      return cmd.with({ input: data.isTruthy ? { data: data.bytes() } : undefined });
    },
    stdin_file: (cmd, path) => cmd.with({ input: { file: readPath(path) } }),
    stdin_null: (cmd) => cmd.with({ input: "null" }),
    stderr_to_stdout(cmd, on) {
      if (readSwitch(on) ?? true) return cmd.with({ stderr: "stdout" });
      return cmd.mergesStderr ? cmd.with({ stderr: undefined }) : cmd;
    },
    ok_codes: (cmd, codes) => cmd.with({ okCodes: readOkCodes(codes) }),
    errexit: (cmd, on) => cmd.with({ errexit: readSwitch(on) ?? true }),
    exec: (cmd) => replacing.exec(cmd),
  },
});
defineHandle(Pipeline, {
  name: "Pipeline",
  ...common,
  methods: {
    ...shared,
    pipefail: (pipeline, on) => pipeline.with({ pipefail: readSwitch(on) ?? true, hasChosenPipefail: true }),
    timeout: withTimeout,
    errexit: (pipeline, on) => pipeline.with({ errexit: readSwitch(on) ?? true }),
  },
});

function switching(setting: keyof Stage & `is${string}`): Method<Runnable> {
  return (self, on) => {
    const isOn = readSwitch(on) ?? true;
    return self.withEachStage(() => ({ [setting]: isOn }));
  };
}

function withTimeout(self: Cmd | Pipeline, value: Argument, options: Argument): Runnable {
  const grace = options.tableOrNil().field("grace");
  const timed = self.with({ timeoutMs: readTimeout(value, self.isStrict || !grace.isNil) });
  if (grace.isNil) return timed;
  const graceMs = readTimeout(grace, true);
  return timed.withEachStage(() => ({ graceMs }));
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
