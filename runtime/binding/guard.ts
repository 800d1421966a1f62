/** Shows an open scope to Lua as a guard: a handle that ends it, and is a to-be-closed value. */
import { type Class, defineHandle, type Method } from "../engine/handles.ts";
import { NOTHING } from "../engine/values.ts";
import type { Guard } from "../tasks/scopes.ts";

export abstract class GuardHandle {
  /** Scopes that were opened together and end together, oldest first. */
  readonly guards: readonly Guard[];

  constructor(...guards: Guard[]) {
    this.guards = guards;
  }
}

/** `methods` gives the Lua name of each way to end the scope, as in `{ undo: "close" }`. */
export function defineGuard(
  type: Class<GuardHandle>,
  name: string,
  methods: Record<string, "close" | "preserve">,
): void {
  const ending = (how: "close" | "preserve"): Method<GuardHandle> => ({ guards }) => {
    for (const guard of guards.toReversed()) guard[how]();
    return NOTHING;
  };
  defineHandle(type, {
    name,
    methods: Object.fromEntries(Object.entries(methods).map(([key, how]) => [key, ending(how)])),
    operators: {
      __close(self, error) {
        for (const guard of self.handle(type).guards.toReversed()) {
          // An error skips the closing of newer guards; complaining about their order would hide it.
          if (error.isNil) guard.close();
          else guard.owner.unwindTo(guard);
        }
        return NOTHING;
      },
    },
  });
}
