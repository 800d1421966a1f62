export function runJob(_input: unknown, _signal: AbortSignal): Promise<unknown> {
  return Promise.reject(new Error("ward.process is not written yet"));
}
