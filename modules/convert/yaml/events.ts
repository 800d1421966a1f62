/** The one use of js-yaml: its parser, which gives events with offsets. */
import { type Event, parseEvents, YAMLException } from "js-yaml";
import { ScriptError } from "../../../runtime/binding/mod.ts";
import { NESTING_LIMIT, TOO_DEEP } from "../data.ts";
import { syntaxError } from "../source.ts";

export { CHOMPING_MODE, COLLECTION_STYLE, EVENT_ID, getScalarValue, SCALAR_STYLE } from "js-yaml";
export type { AliasEvent, DocumentEvent, Event, MappingEvent, ScalarEvent, SequenceEvent } from "js-yaml";

/**
 * YAML wants every line of a quoted string or a `[...]` indented, the closing bracket too. libyaml and its
 * ports do not, so real files are not, and js-yaml has no option for it. It just goes on if the report returns.
 */
const TOLERATED = "deficient indentation";

/** Events and nodes take hundreds of bytes each, and running out of V8's heap cannot be caught. */
const MAX_CHARACTERS = 32_000_000;
const MAX_EVENTS = 5_000_000;
const HUGE_TEXT = 4_000_000;
const PRESSURE_BYTES = 2 ** 30;

export function readEvents(text: string): Event[] {
  if (text.length > MAX_CHARACTERS) throw new ScriptError(`the text is over ${MAX_CHARACTERS} characters`);
  const events = parse(text);
  if (events.length > MAX_EVENTS) throw new ScriptError(`the text has over ${MAX_EVENTS} keys and values`);
  return events;
}

/**
 * The events of a huge text take twenty times its size, and V8 would rather grow than collect them. It does
 * collect when it is asked for a large buffer, which costs no memory as long as nothing is written to it.
 */
export function collectEvents(text: string): void {
  try {
    if (text.length >= HUGE_TEXT) new ArrayBuffer(PRESSURE_BYTES);
  } catch {
    // Where address space is limited, V8 has collected before it refuses.
  }
}

function parse(text: string): Event[] {
  const { throwAt } = YAMLException;
  YAMLException.throwAt = ((_source: string, offset: number, problem: string) => {
    if (problem === TOLERATED) return;
    throw syntaxError(text, offset, problem.startsWith("nesting exceeded") ? TOO_DEEP : problem);
  }) as typeof throwAt;
  try {
    // Its count takes in scalars and keys, so this only guards the stack; the exact limit is applied later.
    return parseEvents(text, { maxDepth: 2 * NESTING_LIMIT });
  } finally {
    YAMLException.throwAt = throwAt;
  }
}
