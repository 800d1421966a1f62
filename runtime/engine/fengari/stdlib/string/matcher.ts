import { lua, type State } from "../../core.ts";
import { raise } from "../../errors.ts";
import { substring } from "../../values/string.ts";
import { pushInteger, pushText } from "../stack.ts";
import { compile, Kind, type Pattern } from "./pattern.ts";

export const NO_MATCH = -1;

/** Lua's own limit on choices that are pending at once. */
const MAX_DEPTH = 200;
const WORK_PER_REPORT = 20_000;

/** Runs one pattern over one subject, by backtracking. Unlike a RegExp it can be stopped halfway. */
export class Matcher {
  /** The offsets of the last match. */
  start = 0;
  end = NO_MATCH;
  private readonly pattern: Pattern;
  /** The start and end of each capture. */
  private readonly bounds: number[];
  private work = 0;

  constructor(readonly subject: string, source: string, private readonly isAnchored: boolean) {
    this.pattern = compile(isAnchored ? source.slice(1) : source);
    this.bounds = new Array(2 * this.pattern.captures.length);
  }

  get captureCount(): number {
    return this.pattern.captures.length;
  }

  /** Finds the first match from offset `from` on that does not end where the last one did. */
  search(L: State, from: number): boolean {
    const last = this.isAnchored ? Math.min(from, this.subject.length) : this.subject.length;
    let isFound = false;
    for (let start = from; start <= last && !isFound; start++) {
      const end = this.run(L, 0, start, 0);
      if (end === NO_MATCH || end === this.end) continue;
      this.start = start;
      this.end = end;
      isFound = true;
    }
    this.reportWork(L);
    return isFound;
  }

  /** The text or position of a capture. Without any, the whole match is capture 0. */
  capture(L: State, index: number): string | number {
    if (this.captureCount === 0) return substring(this.subject, this.start, this.end);
    const state = this.pattern.captures[index];
    if (state === "unfinished") raise(L, "unfinished capture");
    const start = this.bounds[2 * index];
    return state === "position" ? start + 1 : substring(this.subject, start, this.bounds[2 * index + 1]);
  }

  pushCaptures(L: State, count = Math.max(this.captureCount, 1)): number {
    lua.luaD_checkstack(L, count);
    for (let index = 0; index < count; index++) {
      const capture = this.capture(L, index);
      if (typeof capture === "string") pushText(L, capture);
      else pushInteger(L, capture);
    }
    return count;
  }

  private reportWork(L: State): void {
    L.l_G.pace.spend(L, this.work);
    this.work = 0;
  }

  /** Returns where the steps from `index` on end when they start at offset `at`. */
  private run(L: State, index: number, at: number, depth: number): number {
    if (depth === MAX_DEPTH) raise(L, "pattern too complex");
    if (++this.work > WORK_PER_REPORT) this.reportWork(L);
    const { subject, bounds, pattern: { steps } } = this;
    const { length } = subject;
    for (;; index++) {
      const step = steps[index];
      const { set } = step;
      switch (step.kind) {
        case Kind.One:
          if (at === length || set[subject.charCodeAt(at++)] === 0) return NO_MATCH;
          break;
        case Kind.Optional:
          if (at < length && set[subject.charCodeAt(at)] === 1) {
            const end = this.run(L, index + 1, at + 1, depth + 1);
            if (end !== NO_MATCH) return end;
          }
          break;
        case Kind.Longest: {
          let reach = at;
          while (reach < length && set[subject.charCodeAt(reach)] === 1) reach++;
          this.work += reach - at;
          for (; reach > at; reach--) {
            const end = this.run(L, index + 1, reach, depth + 1);
            if (end !== NO_MATCH) return end;
          }
          break;
        }
        case Kind.Shortest:
          for (; at < length && set[subject.charCodeAt(at)] === 1; at++) {
            const end = this.run(L, index + 1, at, depth + 1);
            if (end !== NO_MATCH) return end;
          }
          break;
        case Kind.OpenCapture:
        case Kind.PositionCapture:
          bounds[2 * step.capture] = at;
          break;
        case Kind.CloseCapture:
          bounds[2 * step.capture + 1] = at;
          break;
        case Kind.BackReference:
          if ((at = this.skipRepeat(L, step.capture, at)) === NO_MATCH) return NO_MATCH;
          break;
        case Kind.Balanced:
          if ((at = this.skipBalanced(step.text, at)) === NO_MATCH) return NO_MATCH;
          break;
        case Kind.Frontier:
          if (set[at === 0 ? 0 : subject.charCodeAt(at - 1)] === 1) return NO_MATCH;
          if (set[at === length ? 0 : subject.charCodeAt(at)] === 0) return NO_MATCH;
          break;
        case Kind.EndOfSubject:
          return at === length ? at : NO_MATCH;
        case Kind.Fault:
          return raise(L, step.text);
        case Kind.Done:
          return at;
      }
    }
  }

  private skipRepeat(L: State, index: number, at: number): number {
    const capture = this.capture(L, index);
    if (typeof capture === "number") return NO_MATCH;
    this.work += capture.length;
    return this.subject.startsWith(capture, at) ? at + capture.length : NO_MATCH;
  }

  private skipBalanced([open, close]: string, at: number): number {
    const { subject } = this;
    if (subject[at] !== open) return NO_MATCH;
    for (let unclosed = 1; ++at < subject.length; this.work++) {
      if (subject[at] === close) {
        if (--unclosed === 0) return at + 1;
      } else if (subject[at] === open) unclosed++;
    }
    return NO_MATCH;
  }
}
