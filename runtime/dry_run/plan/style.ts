/** How the lines of a plan look. */
import { writeDiagnostic } from "../../messages/diagnostics.ts";

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36, bold: 1, faint: 2 };
const VERB_WIDTH = 6;

export type Colour = keyof typeof COLOURS;

/** A name or a line of a file must not steer the terminal, nor pass for a line of the plan. */
export function paint(colour: Colour | undefined, text: string): string {
  const safe = text.replace(
    /(?!\t)\p{Cc}/gu,
    (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return colour && Deno.stderr.isTerminal() && !Deno.noColor
    ? `\x1b[${COLOURS[colour]}m${safe}\x1b[0m`
    : safe;
}

/** `create /etc/app.conf (mode 600)` */
export function headline(
  colour: Colour,
  verb: string,
  subject: string,
  notes: readonly string[] = [],
): string {
  const aside = notes.length > 0 ? ` ${paint("faint", `(${notes.join(", ")})`)}` : "";
  return `${paint(colour, verb.padEnd(VERB_WIDTH))} ${paint("bold", subject)}${aside}`;
}

export function say(...lines: string[]): void {
  writeDiagnostic(lines.join("\n"));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
