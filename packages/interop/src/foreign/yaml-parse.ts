import { CfgError, type Issue } from '@cfg/core'
import { lookalikeHint, type Reading, type Span } from '@cfg/core/internal-kit'
import * as YAML from 'yaml'
import type { CodecOptions } from '../codec.js'
import { asReason } from './codec.js'

export const STANDARD = 'tag:yaml.org,2002:'

/** The library makes objects of its own for these, so they stay plain nodes for our reader. */
const OUR_TAGS = ['binary', 'merge', 'omap', 'pairs', 'set', 'timestamp'].map(
  (name) => STANDARD + name,
)

const CORE_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|seq|map))$/

/** Whether a tag, such as `!Ref`, means something to one application alone. */
export const isOwnTag = (tag: string | undefined): boolean =>
  !!tag && !CORE_TAG.test(tag) && !OUR_TAGS.includes(tag)

/** A YAML file, with the places that its parsed nodes do not have. */
export interface Parsed {
  documents: YAML.Document.Parsed[]
  comments: Span[]
  /** The marks that start items and documents. */
  dashes: Span[]
  /** Each tag of an application's own, with the refusal to drop it. */
  tags: (Span & { issue: Issue })[]
}

function issueOf({ pos: [offset], code, message, name }: YAML.YAMLError, reading: Reading): Issue {
  const hint =
    name === 'YAMLParseError'
      ? lookalikeHint(reading.text, offset)
      : 'Remove the tag, or put it in quotes with its value to keep both as text.'
  return {
    code: /INDENT/.test(code) ? 'indentation' : 'syntax',
    reason: asReason(message),
    ...reading.source.place(offset),
    hint,
  }
}

const unresolvedTag = ({ code, message }: YAML.YAMLWarning): string | undefined =>
  code === 'TAG_RESOLVE_FAILED' ? message.slice(message.lastIndexOf(' ') + 1) : undefined

function isEmpty({ contents }: YAML.Document.Parsed): boolean {
  return !contents || (!contents.tag && contents.range[0] === contents.range[1])
}

/** It throws the first mistake of each document. */
export function parseDocuments(reading: Reading, options: CodecOptions): Parsed {
  // The library knows no CR-only line ends.
  const text = reading.source.text.replace(/\r(?!\n)/g, '\n')
  const parser = new YAML.Parser()
  const tokens: YAML.CST.Token[] = []
  const parsed: Parsed = { documents: [], comments: [], dashes: [], tags: [] }
  let isScalar = false
  for (const lexeme of new YAML.Lexer().lex(text)) {
    if (!isScalar && (lexeme[0] === '#' || lexeme === '-' || lexeme === '---')) {
      const span = { start: parser.offset, end: parser.offset + lexeme.length }
      parsed[lexeme[0] === '#' ? 'comments' : 'dashes'].push(span)
    }
    isScalar = !isScalar && lexeme === YAML.CST.SCALAR
    for (const token of parser.next(lexeme)) tokens.push(token)
    // The stack also holds the document and the scalar in hand.
    reading.checkDepth(parser.stack.length - 2, parser.offset)
  }
  tokens.push(...parser.end())

  const composer = new YAML.Composer({
    version: options.yamlVersion ?? '1.2',
    intAsBigInt: true,
    uniqueKeys: false,
    resolveKnownTags: false,
    merge: false,
    customTags: (tags) => tags.filter((tag) => !OUR_TAGS.includes((tag as YAML.ScalarTag).tag)),
  })
  const documents = [...composer.compose(tokens, true, text.length)]
  const problems = documents.flatMap(({ errors, warnings }) => {
    for (const warning of warnings.filter((one) => isOwnTag(unresolvedTag(one)))) {
      const [start, end] = warning.pos
      parsed.tags.push({ start, end, issue: issueOf(warning, reading) })
    }
    const problem = errors[0] ?? warnings.find((one) => CORE_TAG.test(`${unresolvedTag(one)}`))
    return problem ? issueOf(problem, reading) : []
  })
  if (problems.length) throw new CfgError(problems)
  if (documents.length > 1 && isEmpty(documents.at(-1) as YAML.Document.Parsed)) documents.pop()
  parsed.tags.sort((a, b) => a.start - b.start)
  return { ...parsed, documents }
}
