/** `Headers` joins repeated values with commas, beyond telling apart. Only its private list has them singly. */
export function headerList(headers: Headers): [string, string][] {
  const key = Object.getOwnPropertySymbols(headers).find(({ description }) => description === "header list");
  const list = key && Reflect.get(headers, key);
  return Array.isArray(list) ? list : [...headers];
}
