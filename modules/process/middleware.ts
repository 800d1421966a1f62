/** Functions of the script that see, and may rewrite, each stage just before it starts. */
import {
  Argument,
  invoke,
  type LuaFunction,
  LuaTable,
  ScriptError,
  type Steps,
  toValue,
} from "../../runtime/binding/mod.ts";
import { TaskLocal } from "../../runtime/tasks/mod.ts";
import { listWithHoles, readPath, readText, readVariables } from "./arguments.ts";
import type { Runnable, Stage } from "./command.ts";

/** Oldest first. */
const stack = new TaskLocal<readonly LuaFunction[]>([]);

/** Returns the new depth. */
export function pushMiddleware(fn: LuaFunction): number {
  stack.set([...stack.get(), fn.keep()]);
  return stack.get().length;
}

/** Removes the entry at `depth`, by default the newest. Returns whether there was one. */
export function popMiddleware(depth: number = stack.get().length): boolean {
  if (depth < 1 || depth > stack.get().length) return false;
  stack.set(stack.get().toSpliced(depth - 1, 1));
  return true;
}

/** Passes each stage through the task's functions, and then through its own. */
export function* applyMiddleware(stages: readonly Stage[]): Steps<Stage[]> {
  const ofTask = stack.get();
  const passed: Stage[] = [];
  for (let stage of stages) {
    for (const fn of [...ofTask, ...stage.middleware ?? []]) {
      const spec = toValue({ argv: stage.argv, cwd: stage.cwd, env: stage.env ?? {} });
      const [result = spec] = yield* invoke(fn, [spec]);
      if (!(result instanceof LuaTable)) {
        const got = new Argument(result, "result").describe();
        throw new ScriptError(`middleware must return table or nil, got ${got}`);
      }
      stage = takeBack(stage, result);
    }
    passed.push(stage);
  }
  return passed;
}

/** What is really started. */
export function* rewritten(runnable: Runnable): Steps<Runnable> {
  if (stack.get().length === 0 && !runnable.stages.some((stage) => stage.middleware)) return runnable;
  const stages = yield* applyMiddleware(runnable.stages);
  return runnable.withEachStage((_, index) => stages[index]);
}

function takeBack(stage: Stage, spec: LuaTable): Stage {
  const [argv, cwd, env] = ["argv", "cwd", "env"].map((name) =>
    new Argument(spec.lookup(name), `middleware's ${name}`)
  );
  return {
    ...stage,
    argv: argv.isNil ? stage.argv : readRewrittenArgv(argv),
    cwd: cwd.isNil ? stage.cwd : readPath(cwd),
    env: env.isNil ? stage.env : new Map([...stage.env ?? [], ...readVariables(env, isString)]),
  };
}

function readRewrittenArgv(argv: Argument): string[] {
  const words = listWithHoles(argv.table()).map((value, index) => {
    const word = new Argument(value, `middleware's argv[${index + 1}]`);
    if (word.type !== "string") throw new ScriptError(`${word.label} must be string, got ${word.describe()}`);
    return readText(word);
  });
  if (words.length === 0) throw new ScriptError("middleware's argv must not be empty");
  return words;
}

function isString(value: Argument): boolean {
  return value.type === "string";
}
