/** Shows an open scope to Lua as a guard: a handle that ends it, and is a to-be-closed value. */
import { type Class, defineHandle, type Method } from "../engine/handles.ts";
import { NOTHING } from "../engine/values.ts";
import type { Guard } from "../tasks/scopes.ts";

export abstract class GuardHandle {
  constructor(readonly guard: Guard) {}
}

/** `methods` gives the Lua name of each way to end the scope, as in `{ undo: "close" }`. */
export function defineGuard(
  type: Class<GuardHandle>,
  name: string,
  methods: Record<string, "close" | "preserve">,
): void {
  const ending = (how: "close" | "preserve"): Method<GuardHandle> => ({ guard }) => {
    guard[how]();
    return NOTHING;
  };
  defineHandle(type, {
    name,
    methods: Object.fromEntries(Object.entries(methods).map(([key, how]) => [key, ending(how)])),
    operators: {
      __close(self, error) {
        const { guard } = self.handle(type);
        // An error skips the closing of newer guards; complaining about their order would hide it.
        if (error.isNil) guard.close();
        else guard.owner.unwindTo(guard);
        return NOTHING;
      },
    },
  });
}
