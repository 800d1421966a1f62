/** The escape sequences of `term.ansi`. */

const STYLES = {
  reset: 0,
  bold: 1,
  dim: 2,
  italic: 3,
  underline: 4,
  blink: 5,
  reverse: 7,
  hidden: 8,
  strike: 9,
};
const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
/** The code of black in each family of colours. */
const FAMILIES = { "": 30, bright_: 90, bg_: 40, bg_bright_: 100 };

export const CLEAR_LINE = "\x1b[2K";
export const CLEAR_SCREEN = "\x1b[2J";
export const HOME = "\x1b[H";

export function ansiSequences(): Record<string, string> {
  const codes: Record<string, number> = { ...STYLES, default: 39, bg_default: 49 };
  for (const [prefix, black] of Object.entries(FAMILIES)) {
    COLOURS.forEach((colour, index) => codes[prefix + colour] = black + index);
  }
  return {
    ...Object.fromEntries(Object.entries(codes).map(([name, code]) => [name, `\x1b[${code}m`])),
    clear_line: CLEAR_LINE,
    clear_screen: CLEAR_SCREEN,
    home: HOME,
  };
}
