interface Core {
  evalContext(source: string, url: string): [unknown, { thrown: unknown } | null];
  createSystemTimer(action: () => void, ms: number, keepsRunning: boolean): object;
  cancelTimer(timer: object): void;
}

const deno = Deno as unknown as { internal: symbol; [internal: symbol]: { core: Core } };

/** The layer below Deno's own API. */
export const core: Core = deno[deno.internal].core;
