import {
  type Argument,
  LuaUserdata,
  type ModuleDefinition,
  Multiple,
  multiple,
} from "../../runtime/binding/mod.ts";
import {
  type Awaitable,
  beginWait,
  complete,
  firstOf,
  isAwaitable,
  taken,
  until,
} from "../../runtime/tasks/mod.ts";
import { ChannelHandle } from "./channel_handle.ts";
import { mapConcurrently } from "./map.ts";
import { TaskHandle } from "./task_handle.ts";

const DEFAULT_CAPACITY = 64;

export const definition: ModuleDefinition = {
  functions: {
    spawn: (body, ...args) => new TaskHandle(body.function(), args.map(({ value }) => value)),

    channel(options) {
      const capacity = options.type === "number" ? options : options.field("capacity");
      return new ChannelHandle(capacity.isNil ? DEFAULT_CAPACITY : positiveCount(capacity, "capacity"));
    },

    await: (awaitable) => complete(toAwaitable(awaitable)[beginWait]()),

    *select(list) {
      const awaitables = list.items().map(toAwaitable);
      if (awaitables.length === 0) list.fail("expected a non-empty array of awaitables");
      const completions = awaitables.map((awaitable) => awaitable[beginWait]());
      const race = firstOf(completions);
      yield* until(race);
      const index = race.winner();
      const result = yield* taken(completions[index]);
      return result instanceof Multiple
        ? new Multiple([index + 1, ...result.values])
        : multiple(index + 1, result);
    },

    map(list, fn, options) {
      const concurrency = options.field("concurrency");
      const limit = concurrency.isNil ? Infinity : positiveCount(concurrency, "concurrency");
      return mapConcurrently(list.table(), fn.function(), limit);
    },
  },
};

function toAwaitable(argument: Argument): Awaitable {
  const object = argument.value instanceof LuaUserdata ? argument.value.object : undefined;
  if (object && isAwaitable(object)) return object;
  return argument.expected("one of the userdata awaitables, such as a Task, a Channel or a timer");
}

function positiveCount(argument: Argument, name: string): number {
  const count = argument.number();
  if (count <= 0) argument.fail(`${name} must be positive, got ${argument.describe()}`);
  if (!Number.isInteger(count)) argument.fail(`${name} must be an integer, got ${argument.describe()}`);
  return count;
}
