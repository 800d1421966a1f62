/** Keeps the credentials in URLs out of whatever Ward shows. */

const HIDDEN = "***";

/** A port, and then the end of the host: what follows is no password. */
const PORT = /^\d+(?![\w%@!$&*+=~-])/;

/**
 * `text` with `***` in place of the `user:password` of each URL in it. The user goes too, and in an HTTP URL
 * even if it stands alone, since that is where tokens are put.
 */
export function hidePasswords(text: string): string {
  if (!text.includes("@")) return text;
  return text.split("://").map((part, index, parts) => {
    const length = index === 0 ? 0 : credentialsLength(part, /https?$/i.test(parts[index - 1].slice(-5)));
    return length > 0 ? HIDDEN + part.slice(length) : part;
  }).join("://");
}

/** `address` follows a `://`, and may go on beyond the URL. */
function credentialsLength(address: string, takesTokens: boolean): number {
  const credentials = /^[^\s/?#]*(?=@)/.exec(address)?.[0] ?? "";
  if (credentials.includes(":")) return credentials.length;
  return unescapedLength(address) ?? (takesTokens ? credentials.length : 0);
}

/** A password with a bare slash or space in it makes the URL fail, and so be shown. */
function unescapedLength(address: string): number | undefined {
  const user = /^[^\s/?#:[]*:/.exec(address)?.[0];
  const rest = address.slice(user?.length);
  if (!user || PORT.test(rest)) return undefined;
  const password = /^(?:\S*|[^\s/][^\n/]*)(?=@)/.exec(rest)?.[0];
  return password ? user.length + password.length : undefined;
}
