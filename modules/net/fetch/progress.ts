/** The progress bar of a download. */
import { Progress } from "../../term/api.ts";
import type { Source } from "../client/exchange.ts";

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

/** `body`, which now draws a bar while it is read, or a spinner if its size is not known. */
export function withProgress(body: Source, name: string, total: number | undefined): Source {
  return function* (consume) {
    const bar = new Progress({ total, showAmount: showSize });
    try {
      // Setting the message draws the first frame, however long the first bytes take.
      bar.message = name && `${name} `;
      yield* body((chunk) => {
        consume(chunk);
        bar.tick(chunk.length);
      });
    } finally {
      bar.finish();
    }
  };
}

function showSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${(bytes / 1024 ** power).toFixed(power === 0 ? 0 : 1)} ${UNITS[power]}`;
}
