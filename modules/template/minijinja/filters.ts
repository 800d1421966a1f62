/** The standard filters that the library's JavaScript build leaves out. */

export const missingFilters: Record<string, (...values: unknown[]) => unknown> = {
  urlencode(value) {
    if (!(value instanceof Map)) return percentEncode(value);
    const pairs = [...value].filter(([, item]) => item !== undefined);
    return pairs.map((pair) => pair.map(percentEncode).join("=")).join("&");
  },

  zip(...values) {
    const lists = values.map((
      value,
    ) => [...value instanceof Map ? value.keys() : value as Iterable<unknown>]);
    const length = Math.min(...lists.map((list) => list.length));
    return Array.from({ length }, (_, index) => lists.map((list) => returned(list[index])));
  },
};

function percentEncode(value: unknown): string {
  return encodeURIComponent(String(value ?? "")).replaceAll("%2F", "/")
    .replace(/[!'()*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** A filter is given values in one form and must return them in another. A whole number is taken for an integer. */
function returned(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(returned);
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [key, returned(item)]));
  return Number.isSafeInteger(value) ? BigInt(value as number) : value;
}
