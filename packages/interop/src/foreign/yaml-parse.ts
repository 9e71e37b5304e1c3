import { CfgError, type Issue } from '@cfg/core'
import { lookalikeHint, type Reading } from '@cfg/core/internal'
import * as YAML from 'yaml'
import { asReason } from './codec.js'

export const STANDARD = 'tag:yaml.org,2002:'

/** The library makes objects of its own for these, so they stay plain nodes for our reader. */
const OUR_TAGS = ['binary', 'merge', 'omap', 'pairs', 'set', 'timestamp'].map(
  (name) => STANDARD + name,
)

function problemIn({ errors, warnings }: YAML.Document.Parsed, { source, text }: Reading): Issue[] {
  // A tag that is not understood would be dropped.
  const isUnknownTag = ({ code, message }: YAML.YAMLWarning): boolean =>
    code === 'TAG_RESOLVE_FAILED' && !OUR_TAGS.some((tag) => message.endsWith(tag))
  const problem = errors[0] ?? warnings.find(isUnknownTag)
  if (!problem) return []
  const [offset] = problem.pos
  const code = /INDENT/.test(problem.code) ? 'indentation' : 'syntax'
  const hint = errors[0]
    ? lookalikeHint(text, offset)
    : 'Remove the tag, or put it in quotes with its value to keep both as text.'
  return [{ code, reason: asReason(problem.message), ...source.place(offset), hint }]
}

function isEmpty({ contents }: YAML.Document.Parsed): boolean {
  return !contents || (!contents.tag && contents.range[0] === contents.range[1])
}

/** The documents of a file. It throws the first mistake of each. */
export function parseDocuments(reading: Reading): YAML.Document.Parsed[] {
  // The library knows no CR-only line ends.
  const text = reading.source.text.replace(/\r(?!\n)/g, '\n')
  const parser = new YAML.Parser()
  const tokens: YAML.CST.Token[] = []
  for (const lexeme of new YAML.Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme))
    // The stack also holds the document and the scalar in hand.
    reading.checkDepth(parser.stack.length - 2, parser.offset)
  }
  tokens.push(...parser.end())

  const composer = new YAML.Composer({
    intAsBigInt: true,
    uniqueKeys: false,
    resolveKnownTags: false,
    merge: false,
    customTags: (tags) => tags.filter((tag) => !OUR_TAGS.includes((tag as YAML.ScalarTag).tag)),
  })
  const documents = [...composer.compose(tokens, true, text.length)]
  const problems = documents.flatMap((document) => problemIn(document, reading))
  if (problems.length) throw new CfgError(problems)
  if (documents.length > 1 && isEmpty(documents.at(-1) as YAML.Document.Parsed)) documents.pop()
  return documents
}
