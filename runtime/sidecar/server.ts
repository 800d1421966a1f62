/** The sidecar thread itself. */
import { describeError } from "../deno/wording.ts";
import { type Answer, BLOCK_BYTES, type BlockingJob, Cell, type Request, serialize } from "./protocol.ts";

export function serveSidecar(jobs: Record<string, BlockingJob>): void {
  let control: Int32Array;
  let controller: AbortController;
  let pending: Uint8Array | undefined;

  function answer(): void {
    Atomics.add(control, Cell.Answers, 1);
    Atomics.notify(control, Cell.Answers);
  }

  async function runJob(job: string, input: unknown): Promise<Answer> {
    controller = new AbortController();
    try {
      return { value: await jobs[job](input as never, controller.signal) };
    } catch (error) {
      return { error: describeError(error) };
    }
  }

  addEventListener("message", async (event) => {
    const request = (event as MessageEvent<Request>).data;
    switch (request.kind) {
      case "start":
        control = request.control;
        break;
      case "listen":
        return Deno.addSignalListener(request.signal, () => Atomics.add(control, request.cell, 1));
      case "run":
        pending = serialize(await runJob(request.job, request.input));
        Atomics.store(control, Cell.SizeInBlocks, Math.ceil(pending.length / BLOCK_BYTES));
        break;
      case "abort":
        return controller.abort(request.reason);
      case "copy":
        request.target.set(pending!);
        pending = undefined;
    }
    answer();
  });
}
