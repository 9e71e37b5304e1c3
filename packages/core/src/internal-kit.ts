// The format kit: all that a format is made from. docs/formats.md explains each name.
// It is for the cfg packages alone, and changes without notice.

export type { MistakeKind } from './base/errors/details.js'
export { invalidArgument } from './base/errors/error.js'
export { checkSize, guardStack, MAX_SIZE } from './base/errors/limits.js'
export { aboutPath } from './base/errors/path.js'
export { formatPlace, harmless } from './base/errors/report.js'
export { addEntry } from './base/read/add-entry.js'
export { isWord, multilineText, numberAt, skipNumber, skipWord } from './base/read/literals.js'
export { bare, isCollection, Node } from './base/read/node.js'
export { type Doubt, type PlacedReading, readTree } from './base/read/placed.js'
export { type Dict, parser, Reading } from './base/read/reading.js'
export { gather } from './base/read/repeats.js'
export type { CommentSyntax, Syntax, Traits } from './base/read/syntax.js'
export {
  childrenOf,
  findNode,
  listOfOne,
  occurrencesOf,
  spellingsOf,
  toData,
} from './base/read/tree.js'
export {
  BOM,
  codeAt,
  hasLineBreak,
  hasOuterSpace,
  isSpace,
  lookalikeHint,
  nextIndex,
  spaceHint,
  trimEnd,
  trimStart,
  unclosedQuoteHint,
} from './base/text/characters.js'
export { decodablePrefix, decodeBytes, encodingOf, toSource } from './base/text/encoding.js'
export {
  indentAt,
  lineEnd,
  lineStart,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from './base/text/lines.js'
export { countUpTo } from './base/text/search.js'
export { Source } from './base/text/source.js'
export { readStream } from './base/text/stream.js'
export type {
  DuplicateOptions,
  LayoutOptions,
  Parse,
  Reformat,
  Stringify,
} from './base/types/public.js'
export type { Span } from './base/types/span.js'
export { hasTag } from './base/types/tag.js'
export { Tagged } from './base/types/tagged.js'
export { inBaseOf, numberFrom } from './base/write/exact.js'
export { Heads, Lines, wholeLines } from './base/write/heads.js'
export { Numeral, numberText } from './base/write/numeral.js'
export { Unquoted, type UnquotedKeys } from './base/write/unquoted.js'
export { indentUnit, isDict, stringifier, Writing } from './base/write/writing.js'
export type { Descriptor } from './descriptor.js'
export {
  type Diagnose,
  DiagnosingReading,
  diagnoser,
  kindOf,
  type Recovery,
} from './diagnose/diagnose.js'
export { isEchoOfBrackets, isEchoOfIndentation, isFalseRepeat } from './diagnose/echoes.js'
export { documentParser } from './edit/document/document.js'
export { formatter, type Layout } from './edit/layout/layout.js'
export type { Entry } from './edit/parsed/entries.js'
export { writtenAs } from './edit/parsed/entries.js'
export type { WholeText } from './edit/parsed/file-style.js'
export { copyOf } from './edit/plan/copy.js'
export type { ParseDocument } from './edit/plan/types.js'
export { headLike, respellKey } from './edit/splice/align.js'
export { type Addition, type Edit, type Editor, replaceDocument } from './edit/splice/editor.js'
export { reorder } from './edit/splice/reorder.js'
export { type Splice, splice } from './edit/splice/splices.js'
export { addWithCommas, eraseWithCommas } from './families/brackets/commas.js'
export {
  appendInside,
  endsLine,
  eraseEntries,
  firstIndent,
  type Insertion,
  indentStep,
  insertBefore,
  insertBeside,
  keepingWordsApart,
  unfoldLine,
} from './families/brackets/edit.js'
export { skipFaulty } from './families/brackets/recover.js'
export { Sketch } from './families/brackets/sketch.js'
export { type BracketStyle, writeArray } from './families/brackets/write.js'
export {
  type AlignOptions,
  type Dialect,
  OUTLINE_HABITS,
  STEP,
} from './families/outline/dialect.js'
export { outlineEditor } from './families/outline/edit.js'
export { layOutline } from './families/outline/format.js'
export { readOutline } from './families/outline/read.js'
export {
  boolean,
  f64,
  i32,
  located,
  only,
  option,
  string,
  u32,
  vec,
} from './families/outline/readers.js'
export { type Reader, Selection, selectDocument } from './families/outline/selection.js'
export {
  checkKey,
  padHead,
  spellValue,
  valueColumn,
  writeOutline,
} from './families/outline/write.js'
export { type Functions, functionsOf } from './functions.js'
export { asyncDecoder, decoder } from './schema/decode/decode.js'
export type { Decode, DecodeAsync } from './schema/shape/standard-schema.js'
