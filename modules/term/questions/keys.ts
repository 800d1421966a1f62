/** The line editing that a terminal in raw mode leaves to the program. */

const Key = { CtrlC: 0x03, CtrlD: 0x04, CtrlH: 0x08, Newline: 0x0a, Return: 0x0d, CtrlU: 0x15, Delete: 0x7f };

export interface Typed {
  /** How many of the keys it took. */
  keyCount: number;
  /** With a newline. Undefined for Ctrl-D on an empty line, and for Ctrl-C. */
  line?: Uint8Array;
  isInterrupt?: boolean;
}

/** The first line that `keys` type, or undefined if it is not finished. */
export function typedLine(keys: Uint8Array): Typed | undefined {
  const line: number[] = [];
  for (const [index, key] of keys.entries()) {
    const keyCount = index + 1;
    switch (key) {
      case Key.Newline:
      case Key.Return:
        return { keyCount, line: Uint8Array.from([...line, Key.Newline]) };
      case Key.CtrlC:
        return { keyCount, isInterrupt: true };
      case Key.CtrlD:
        if (line.length === 0) return { keyCount };
        break;
      case Key.CtrlU:
        line.length = 0;
        break;
      case Key.CtrlH:
      case Key.Delete:
        // A character is all its UTF-8 continuation bytes and the byte before them.
        while (((line.pop() ?? 0) & 0xc0) === 0x80);
        break;
      default:
        line.push(key);
    }
  }
}
