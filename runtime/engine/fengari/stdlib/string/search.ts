/** `find`, `match`, `gmatch` and `gsub`. */
import { LuaType } from "../../../api.ts";
import { lua, type State, Tag } from "../../core.ts";
import { raise } from "../../errors.ts";
import { substring } from "../../values/string.ts";
import { typeName } from "../display.ts";
import {
  argument,
  checkText,
  coerceToText,
  optionalInteger,
  push,
  pushCopy,
  pushInteger,
  pushNil,
  pushText,
  startOffset,
} from "../stack.ts";
import { Matcher } from "./matcher.ts";

const SPECIAL = /[$%(*+\-.?[^]/;
const COMPARISONS_PER_STRETCH = 2 ** 20;
/** Joining now and then keeps the result of a long `gsub` compact. */
const PARTS_PER_JOIN = 4096;

export function find(L: State): number {
  const subject = checkText(L, 1);
  const pattern = checkText(L, 2);
  const from = startOffset(optionalInteger(L, 3, 1), subject.length);
  if (from > subject.length) return pushNil(L);
  if (!argument(L, 4).l_isfalse() || !SPECIAL.test(pattern)) {
    const start = findPlain(L, subject, pattern, from);
    return start < 0 ? pushNil(L) : pushInteger(L, start + 1) + pushInteger(L, start + pattern.length);
  }
  const matcher = new Matcher(subject, pattern, pattern.startsWith("^"));
  if (!matcher.search(L, from)) return pushNil(L);
  return pushInteger(L, matcher.start + 1) + pushInteger(L, matcher.end) +
    matcher.pushCaptures(L, matcher.captureCount);
}

/** Searches a stretch at a time, as `indexOf` cannot be interrupted and at worst takes quadratic time. */
function findPlain(L: State, subject: string, needle: string, from: number): number {
  const stretch = Math.ceil(COMPARISONS_PER_STRETCH / (needle.length + 1));
  for (let start = from; start + needle.length <= subject.length; start += stretch) {
    const part = subject.slice(start, start + stretch + needle.length);
    const found = part.indexOf(needle);
    L.l_G.pace.spend(L, found < 0 ? part.length : found);
    if (found >= 0) return start + found;
  }
  return -1;
}

export function match(L: State): number {
  const subject = checkText(L, 1);
  const pattern = checkText(L, 2);
  const from = startOffset(optionalInteger(L, 3, 1), subject.length);
  const matcher = new Matcher(subject, pattern, pattern.startsWith("^"));
  return matcher.search(L, from) ? matcher.pushCaptures(L) : pushNil(L);
}

export function gmatch(L: State): number {
  const subject = checkText(L, 1);
  const matcher = new Matcher(subject, checkText(L, 2), false);
  let from = startOffset(optionalInteger(L, 3, 1), subject.length);
  return push(L, Tag.Native, (L: State) => {
    if (!matcher.search(L, from)) return 0;
    from = matcher.end;
    return matcher.pushCaptures(L);
  });
}

export function gsub(L: State): number {
  const subject = checkText(L, 1);
  const pattern = checkText(L, 2);
  const limit = optionalInteger(L, 4, subject.length + 1);
  const replace = checkReplacement(L);
  const isAnchored = pattern.startsWith("^");
  const matcher = new Matcher(subject, pattern, isAnchored);
  const parts: string[] = [];
  let joined = "";
  let copied = 0;
  let count = 0;
  while (count < (isAnchored ? Math.min(limit, 1) : limit) && matcher.search(L, copied)) {
    parts.push(subject.slice(copied, matcher.start), replace(matcher));
    if (parts.length === PARTS_PER_JOIN) joined += parts.splice(0).join("");
    copied = matcher.end;
    count++;
  }
  return pushText(L, joined + parts.join("") + substring(subject, copied, subject.length)) +
    pushInteger(L, count);
}

function checkReplacement(L: State): (matcher: Matcher) => string {
  const replacement = argument(L, 3);
  const template = coerceToText(replacement);
  if (template !== undefined) return (matcher) => expand(L, matcher, template);
  if (replacement.type === Tag.Table) {
    return (matcher) => {
      matcher.pushCaptures(L, 1);
      lua.lua_gettable(L, 3);
      return popReplacement(L, matcher);
    };
  }
  if (lua.lua_type(L, 3) !== LuaType.Function) lua.luaL_typeerror(L, 3, "string/function/table");
  return (matcher) => {
    pushCopy(L, replacement);
    lua.lua_call(L, matcher.pushCaptures(L), 1);
    return popReplacement(L, matcher);
  };
}

function popReplacement(L: State, matcher: Matcher): string {
  const result = L.stack[--L.top];
  if (result.l_isfalse()) return matcher.subject.slice(matcher.start, matcher.end);
  return coerceToText(result) ?? raise(L, `invalid replacement value (a ${typeName(result)})`);
}

function expand(L: State, matcher: Matcher, template: string): string {
  let text = "";
  let copied = 0;
  for (let at; (at = template.indexOf("%", copied)) >= 0; copied = at + 2) {
    text += template.slice(copied, at) + expandEscape(L, matcher, template.charAt(at + 1));
  }
  return text + template.slice(copied);
}

function expandEscape(L: State, matcher: Matcher, escape: string): string | number {
  if (escape === "%") return escape;
  if (escape === "0") return matcher.subject.slice(matcher.start, matcher.end);
  if (escape < "1" || escape > "9") raise(L, "invalid use of '%' in replacement string");
  if (Number(escape) > Math.max(matcher.captureCount, 1)) {
    raise(L, `invalid capture index %${escape}`);
  }
  return matcher.capture(L, Number(escape) - 1);
}
