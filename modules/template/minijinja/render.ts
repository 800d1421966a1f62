/** Renders a template, loading the ones it turns out to name. */
import { Float, ScriptError } from "../../../runtime/binding/mod.ts";
import type { Data } from "../../convert/api.ts";
import { missingFilters } from "./filters.ts";
import { withEnvironment } from "./library.ts";
import { filterNames, referencesIn } from "./references.ts";

export interface RenderOptions {
  undefinedBehavior: string;
  trimBlocks: boolean;
  lstripBlocks: boolean;
  keepTrailingNewline: boolean;
  autoEscape: boolean;
  /** The source of the template of that name, if there is one. */
  load(name: string): string | undefined;
}

/** The library escapes by a template's extension, so each name gets this mark and the extension wanted. */
const MARK = ".ward-template";
const MARKED = /\.ward-template\.(html|txt)/g;
const NAME_FILTER = "ward_template_name";
const FAILED_INCLUDE = /^could not render include: error in "(.*)" \(in (.*):(\d+)\)$/;
const MAX_INCLUDES_TRACED = 8;

/** `name` is the one that errors show for `source`. */
export function render(name: string, source: string, context: Data, options: RenderOptions): string {
  const job = new Job(name, toContext(context), options);
  const outcome = job.run(new Map([[name, source]]));
  if ("text" in outcome) return outcome.text;
  throw new ScriptError(job.causeOf(outcome.error, outcome.sources) ?? outcome.error);
}

type Sources = Map<string, string | undefined>;
type Outcome = { text: string } | { error: string; sources: Sources };

class Job {
  constructor(readonly main: string, readonly context: unknown, readonly options: RenderOptions) {}

  /** A template cannot be added in the middle of a render, so it starts over whenever new ones were named. */
  run(known: Sources): Outcome {
    const sources = new Map(known);
    while (true) {
      const named = new Set<string>();
      const outcome = this.#renderOnce(sources, named);
      const fresh = [...named].filter((name) => !sources.has(name));
      for (const name of fresh) sources.set(name, this.options.load(name));
      if (fresh.every((name) => sources.get(name) === undefined)) return outcome;
    }
  }

  /**
   * The library says only that an include failed. With the included text in place of its tag, the same render
   * fails with the reason.
   */
  causeOf(error: string, sources: Sources, depth = 0): string | undefined {
    const [, included, includer, line] = FAILED_INCLUDE.exec(error) ?? [];
    const [inner, outer] = [sources.get(included), sources.get(includer)];
    if (inner === undefined || outer === undefined) return undefined;
    if (depth === MAX_INCLUDES_TRACED) return `recursion limit exceeded, or an error deep inside: ${error}`;
    const tags = referencesIn(outer).filter(({ keyword }) => keyword === "include")
      .filter(({ tag }) => outer.slice(0, tag[0]).split("\n").length === Number(line));
    for (const { tag: [start, end] } of tags) {
      const outcome = this.run(
        new Map(sources).set(includer, outer.slice(0, start) + inner + outer.slice(end)),
      );
      if ("text" in outcome || outcome.error === error) continue;
      const cause = this.causeOf(outcome.error, outcome.sources, depth + 1) ?? outcome.error;
      const place = new RegExp(`\\(in ${RegExp.escape(includer)}:(\\d+)\\)$`);
      return cause.replace(place, (_, at) => `(in ${included}:${Number(at) - Number(line) + 1})`);
    }
    // Putting a template that includes itself in place of its tag changes nothing.
    const mayRecur = referencesIn(inner).some(({ name }) => inner.slice(...name).includes(included));
    return mayRecur ? `recursion limit exceeded: ${error}` : undefined;
  }

  #renderOnce(sources: Sources, named: Set<string>): Outcome {
    const { autoEscape, load: _load, ...settings } = this.options;
    const marked = (name: string) => `${name}${MARK}.${autoEscape ? "html" : "txt"}`;
    const note = (name: unknown): unknown => {
      if (typeof name !== "string") return Array.isArray(name) ? name.map(note) : name;
      named.add(name);
      return marked(name);
    };
    try {
      return withEnvironment((environment) => {
        Object.assign(environment, settings, { debug: false });
        for (const [name, filter] of Object.entries({ ...missingFilters, [NAME_FILTER]: note })) {
          environment.addFilter(name, filter);
        }
        for (const [name, source] of sources) {
          if (source !== undefined) environment.addTemplate(marked(name), filterNames(source, NAME_FILTER));
        }
        return { text: environment.renderTemplate(marked(this.main), this.context) };
      });
    } catch (error) {
      if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError) {
        throw new ScriptError(`invalid operation: too large or too deeply nested (in ${this.main})`);
      }
      return { error: (error as Error).message.split("\n", 1)[0].replace(MARKED, ""), sources };
    }
  }
}

function toContext(data: Data): unknown {
  if (data instanceof Float) return data.value;
  if (Array.isArray(data)) return data.map(toContext);
  if (data instanceof Map) {
    return Object.fromEntries([...data].map(([key, value]) => [key, toContext(value)]));
  }
  return Number.isSafeInteger(data) ? BigInt(data as number) : data;
}
