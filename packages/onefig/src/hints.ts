// What people paste from the JSON and TOML files that they adopt. Plain `parse` bundles none of it.

const MIGRATE = 'cfg migrate FILE -o NAME.nf turns a whole file into a script.'

/** A pattern for the line up to the mistake, one for the rest of it, and the hint. */
const HINTS: [before: RegExp, rest: RegExp, hint: string][] = [
  [
    /^\s*$/,
    /^\[\[?[\w."' -]+\]\]?\s*$/,
    `There are no [headers] as in TOML. Write name = { … }, or name = [{ … }] for [[name]]. ${MIGRATE}`,
  ],
  [/^\s*$/, /^[[{]/, `Data needs a name here: write name = before the bracket. ${MIGRATE}`],
  [/(?:)/, /^\/\*/, 'There are no /* */ comments. Start each line with // or #.'],
  [
    /(?:)/,
    /^[-+]?(0[xob]\w|\d+_\d|\.\d|\d+\.(?![\d.]))/,
    'Write a number in plain decimal, such as 31 or 0.5. If it is text, put it in quotes.',
  ],
  [
    /(?:)/,
    /^\d{4}-\d\d-\d\d/,
    'There are no dates. In quotes it is text, which a TOML target gets as a string.',
  ],
  [/(?:)/, /^\\(e|x1[bB]|033)/, 'Write \\u001b for the escape character.'],
  [
    /(?:)/,
    /^\\[bf/]/,
    'Write \\u0008 for \\b, \\u000c for \\f, / for \\/, and \\\\ for a backslash.',
  ],
  [
    /(""|'')$|^\s*$/,
    /^["'](?!.*["'])/,
    'Text of several lines starts with """ at the end of a line, and ends with a line that starts with """.',
  ],
  [
    /[=:]\s*$/,
    /^(["'])(?!.*(\1|[\u2018-\u201f]))/,
    'Add the closing quote. For text of several lines, end this line with """, and the text with a line of """.',
  ],
  [
    /^\s*(conff|merge)\s+$/,
    /^(yml|ini|jsonc)\b/,
    'The formats are json, toml, yaml and nix. Use json for JSONC, or copy the file as it is: include "from" as "to".',
  ],
]

export const hintAt = (rest: string, before: string): string | undefined =>
  HINTS.find(([start, end]) => end.test(rest) && start.test(before))?.[2]
