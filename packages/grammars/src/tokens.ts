// The formats in which white space only separates.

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
} from './rules.js'

const { raw } = String

const LETTER = raw`[\p{L}\p{M}\p{N}_-]`
const WORD = `${LETTER}+`
const KEYWORD = 'keyword.control'
const OPERATOR = 'keyword.operator'

const literals = (words: string): Rule[] => [
  matching(raw`([-+]?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)(?!${LETTER})`, 'constant.numeric'),
  matching(`(${words})(?!${LETTER}|\\.)`, 'constant.language'),
]

/** The grammar of lqf. */
export const lqf: Grammar = /* @__PURE__ */ grammar('lqf', 'lqf', [
  matching('(#.*)$', COMMENT),
  { name: QUOTED, begin: '"', end: '"' },
  matching(raw`(${WORD})(?=\s*>>)`, KEY),
  matching('(>>)', OPERATOR),
  matching(raw`(>)\s*(${WORD})?`, OPERATOR, `${KEY}.section`),
  ...literals('true|false|null'),
  matching(raw`([\[\]])`, BRACKET),
  matching('(,)', MARK),
])

const STRING = raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`
const NAME = `(?:${WORD}|${STRING})`

/** The grammar of onefig. */
export const onefig: Grammar = /* @__PURE__ */ grammar('onefig', 'nf', [
  matching('((?:#|//).*)$', COMMENT),
  {
    name: 'string.unquoted.raw',
    begin: '(</)',
    end: raw`^[ \t]*(\\>)(?=[ \t]*[;,]?[ \t]*$)`,
    captures: captures('punctuation.definition.string'),
  },
  { name: QUOTED, begin: raw`"""(?=[ \t]*$)`, end: raw`^[ \t]*"""` },
  matching(raw`(${NAME})\s*(\$)\s*(.*)$`, 'entity.name.type', OPERATOR, 'string.unquoted.shell'),
  matching(raw`(${NAME})(?=(?:\s*\.\s*${NAME})*\s*[=:])`, KEY),
  matching(
    raw`(conff|merge)\s+(json|toml|yaml|nix)\s+(${NAME})`,
    KEYWORD,
    'storage.type',
    'entity.name.type',
  ),
  matching(
    raw`(import|include|as)(?=\s*["'])|(var)(?=\s+${NAME}\s*(?:[;,#]|//|$))`,
    KEYWORD,
    KEYWORD,
  ),
  matching(`(${STRING})`, QUOTED),
  ...literals('true|false'),
  matching(raw`(${WORD}(?:\.${NAME})*)`, 'variable.other.path'),
  matching('(>>|[=:@])', OPERATOR),
  matching(raw`([\[\]{}])`, BRACKET),
  matching('([,;.])', MARK),
])
