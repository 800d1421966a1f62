/** The names that `\p{...}` takes for Unicode's general categories. re2js knows only the short ones. */

const CATEGORIES = {
  L: "letter",
  Lu: "uppercaseletter",
  Ll: "lowercaseletter",
  Lt: "titlecaseletter",
  Lm: "modifierletter",
  Lo: "otherletter",
  M: "mark",
  Mn: "nonspacingmark",
  Mc: "spacingmark",
  Me: "enclosingmark",
  N: "number",
  Nd: "decimalnumber",
  Nl: "letternumber",
  No: "othernumber",
  P: "punctuation",
  Pc: "connectorpunctuation",
  Pd: "dashpunctuation",
  Ps: "openpunctuation",
  Pe: "closepunctuation",
  Pi: "initialpunctuation",
  Pf: "finalpunctuation",
  Po: "otherpunctuation",
  S: "symbol",
  Sm: "mathsymbol",
  Sc: "currencysymbol",
  Sk: "modifiersymbol",
  So: "othersymbol",
  Z: "separator",
  Zs: "spaceseparator",
  Zl: "lineseparator",
  Zp: "paragraphseparator",
  C: "other",
  Cc: "control",
  Cf: "format",
  Co: "privateuse",
  Cn: "unassigned",
};

/** Letter case, spaces, `_` and `-` do not count. What is no category, such as a script, is left as it is. */
export function shortPropertyName(name: string): string {
  const plain = name.toLowerCase().replace(/[ _-]/g, "");
  const found = Object.entries(CATEGORIES).find(([short, long]) =>
    [short.toLowerCase(), long].includes(plain)
  );
  return found?.[0] ?? name;
}
