/** How many columns text takes on a terminal. Where terminals differ, it errs on the wide side. */

// deno-lint-ignore no-control-regex -- it matches escape sequences
const STYLE = /\x1b\[[0-9;:]*m/g;
const PIECE = new RegExp(`${STYLE.source}|.`, "gsu");
const NO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]$/u;
const WIDE =
  /^[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3ffff}]$/u;
/** Makes the character before it an emoji, and so wide. */
const EMOJI_SELECTOR = "\ufe0f";
const ELLIPSIS = "...";

export function withoutStyles(text: string): string {
  return text.replace(STYLE, "");
}

/** `text` with a space for each control character that is not part of a style. */
export function onOneLine(text: string): string {
  return text.replace(PIECE, (piece) => /^\p{Cc}$/u.test(piece) ? " " : piece);
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of withoutStyles(text)) width += characterWidth(character);
  return width;
}

/** `text` cut to `columns`, with `...` where it is cut. Its styles all stay, so a reset at its end still works. */
export function truncate(text: string, columns: number): string {
  if (widthOf(text) <= columns) return text;
  let room = columns - ELLIPSIS.length;
  const kept = text.replace(PIECE, (piece) => {
    if (piece.startsWith("\x1b")) return piece;
    return (room -= characterWidth(piece)) >= 0 ? piece : "";
  });
  return columns < ELLIPSIS.length ? kept : kept + ELLIPSIS;
}

function characterWidth(character: string): number {
  if (character < "\u0300" || character === EMOJI_SELECTOR) return 1;
  return NO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
}
