/** Asks the user what to do about something that a dry run cannot pretend. */
import { decodeLossy, encode } from "../base/bytes.ts";
import { quietly } from "../base/errors.ts";
import { sandbox } from "../base/sandbox.ts";
import { writeFully } from "../base/write_fully.ts";
import { openDescriptor } from "../os/descriptor.ts";
import { Input, realInput } from "../stdio/input/mod.ts";

const CHOICES = ["run", "skip", "quit"] as const;
const QUESTION = encode("       [r]un it for real, [s]kip it or [q]uit? ");

let keyboard: Input | undefined;

/** Undefined without a terminal. It holds up every task, so that the question stays below what it is about. */
export function askUser(): typeof CHOICES[number] | undefined {
  if (!Deno.stderr.isTerminal()) return undefined;
  keyboard ??= Deno.stdin.isTerminal()
    ? realInput()
    : quietly(() => new Input("the terminal", sandbox.asWard(() => openDescriptor("/dev/tty"))));
  const input = keyboard;
  while (input) {
    writeFully(Deno.stderr, QUESTION);
    input.gatherBlocking(() => input.hasLine());
    const answer = decodeLossy(input.takeLine() ?? encode("quit")).trim().toLowerCase().replace(
      "stop",
      "quit",
    );
    const choice = CHOICES.find((word) => answer === word || answer === word[0]);
    if (choice) return choice;
  }
}
