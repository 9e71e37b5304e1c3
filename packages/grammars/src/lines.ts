// The formats in which a line is the unit.

import {
  BRACKET,
  COMMENT,
  captures,
  type Grammar,
  grammar,
  KEY,
  MARK,
  matching,
  QUOTED,
  type Rule,
  START,
  TEXT,
} from './rules.js'

const { raw } = String

const commentLine = (marker: string): Rule => matching(raw`${START}\s*(${marker}.*)$`, COMMENT)

/** A key up to the first colon of its line. */
const HEAD = raw`${START}\s*([^:]*?)\s*(:)\s*`

/** The grammar of SML. */
export const sml: Grammar = /* @__PURE__ */ grammar('SML', 'sml', [
  commentLine('//'),
  matching(raw`${HEAD}(?:(".*?(?<!\\)")\s*(.*)$)?`, KEY, MARK, QUOTED, COMMENT),
])

/** The grammar of KeyTree. */
export const keytree: Grammar = /* @__PURE__ */ grammar('KeyTree', 'keytree', [
  commentLine('//'),
  matching(raw`${HEAD}(.*?)\s*$`, KEY, MARK, TEXT),
])

/** The grammar of mico. */
export const mico: Grammar = /* @__PURE__ */ grammar('mico', 'mico', [
  matching(raw`${HEAD}(.*?)\s*$`, KEY, MARK, TEXT),
  {
    // A dash starts an item only below a list's key.
    begin: raw`${START}\s*(\S.*?)\s*$`,
    beginCaptures: captures(KEY),
    end: raw`${START}(?=\s*[^-\s])`,
    patterns: [matching(raw`(-)\s*(.*?)\s*$`, MARK, TEXT)],
  },
])

const tagged = (tag: string, scope: string): Rule =>
  matching(raw`${START} *(${tag})(?: (.*))?$`, MARK, scope)
const inlineText = (ends: string): string =>
  raw`[^\[\]{},\s${ends}](?:[^\[\]{},${ends}]*[^\[\]{},\s${ends}])?`
const inline = (open: string, close: string, patterns: Rule[]): Rule => ({
  begin: `(${open})`,
  end: `(${close})|$`,
  captures: captures(BRACKET),
  patterns: [
    { include: '#list' },
    { include: '#dictionary' },
    ...patterns,
    matching('([,:])', MARK),
  ],
})

/** The grammar of NestedText. */
export const nestedtext: Grammar = /* @__PURE__ */ grammar(
  'NestedText',
  'nt',
  [
    commentLine('#'),
    tagged('[->]', TEXT),
    tagged(':', KEY),
    {
      begin: raw`${START} *(?=[\[{])`,
      end: '$',
      patterns: [{ include: '#list' }, { include: '#dictionary' }],
    },
    matching(raw`${START} *(\S.*?)\s*(:)(?: (.*))?$`, KEY, MARK, TEXT),
  ],
  {
    list: inline(raw`\[`, raw`\]`, [matching(`(${inlineText('')})`, TEXT)]),
    dictionary: inline(raw`\{`, raw`\}`, [
      matching(raw`(${inlineText(':')})(?=\s*:)`, KEY),
      matching(`(${inlineText(':')})`, TEXT),
    ]),
  },
)

const WORD = raw`(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^ \t\n"'\\])+`
const AFTER_BRACE = raw`(?:[ \t]+(#.*)|[ \t]*)$`

/** The grammar of scfg. */
export const scfg: Grammar = /* @__PURE__ */ grammar('scfg', 'scfg', [
  commentLine('#'),
  matching(raw`${START}\s*(\})${AFTER_BRACE}`, BRACKET, COMMENT),
  {
    begin: raw`${START}\s*(${WORD})`,
    beginCaptures: captures(KEY),
    end: '$',
    patterns: [
      matching(raw`(\{(?:[ \t]*\})?)${AFTER_BRACE}`, BRACKET, COMMENT),
      matching(`(${WORD})`, TEXT),
    ],
  },
])
