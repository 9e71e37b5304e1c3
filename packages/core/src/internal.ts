// For the cfg packages alone. Applications must not import this: it changes without notice.

export {
  appendInside,
  endsLine,
  eraseEntries,
  type Insertion,
  indentStep,
  insertBefore,
  insertBeside,
  keepingWordsApart,
  unfoldLine,
} from './brackets/edit.js'
export { skipFaulty } from './brackets/recover.js'
export { Sketch } from './brackets/sketch.js'
export { type BracketStyle, writeArray } from './brackets/write.js'
export { findComments, isFirstOnLine } from './comments/find.js'
export { isAboutFile } from './comments/owners.js'
export { type Fields, isFields, type Spelling } from './decode/conversion.js'
export { Converter } from './decode/convert.js'
export { asyncDecoder, decoder, inspectorOf, readAdvising } from './decode/decode.js'
export { describe } from './decode/describe.js'
export { Guide, isSecret, listedValues } from './decode/guide.js'
export { aboutMissing, inOrder, nodeAt, placeComplaint, type Written } from './decode/issues.js'
export { atPointer, type JsonSchema, type Kind, toRegExp } from './decode/json-schema.js'
export { textLeftOpen } from './decode/open-text.js'
export { toBoolean, toLiteral, toNumber } from './decode/scalars.js'
export { type Oracle, type Shape, schemasOf } from './decode/shape.js'
export type { Decode, DecodeAsync } from './decode/standard-schema.js'
export {
  type Complaint,
  checkSchema,
  convertFor,
  judge,
  judgeAsync,
  type Subject,
  type Verdict,
} from './decode/validate.js'
export {
  type Diagnose,
  DiagnosingReading,
  diagnoser,
  type Recovery,
  readForgiving,
  recoveryOf,
} from './diagnose/diagnose.js'
export { isEchoOfBrackets, isEchoOfIndentation, isFalseRepeat } from './diagnose/echoes.js'
export { documentParser, revisionOf } from './document/document.js'
export { type Addition, type Edit, type Editor, replaceDocument } from './document/edit.js'
export { Entry, entryTree, writtenAs } from './document/entries.js'
export type { Outline } from './document/habits.js'
export type { Revision } from './document/revision.js'
export { follow, pathOf, routeTo } from './document/route.js'
export { type Splice, splice } from './document/splices.js'
export { headLike, respellKey } from './document/style.js'
export type { ParseDocument } from './document/types.js'
export { type Details, detailsAt, type Fix } from './errors/details.js'
export { invalidArgument } from './errors/error.js'
export { formatPlace, harmless, locatedTexts } from './errors/report.js'
export { writeJson } from './export/json.js'
export { TomlLiteral, tomlData } from './export/toml.js'
export { formatter, type Layout } from './layout/layout.js'
export { checkSize, guardStack, MAX_SIZE } from './limits.js'
export { type AlignOptions, type Dialect, OUTLINE_HABITS, STEP } from './outline/dialect.js'
export { outlineEditor } from './outline/edit.js'
export { layOutline } from './outline/format.js'
export { readOutline } from './outline/read.js'
export { boolean, f64, i32, located, only, option, string, u32, vec } from './outline/readers.js'
export { type Reader, Selection, selectDocument } from './outline/selection.js'
export { checkKey, padHead, spellValue, valueColumn, writeOutline } from './outline/write.js'
export { aboutPath, formatPath } from './path.js'
export { addEntry } from './read/entries.js'
export { isWord, multilineText, numberAt, skipNumber, skipWord } from './read/literals.js'
export { bare, Node } from './read/node.js'
export { PlacedReading, readTree } from './read/placed.js'
export {
  type Dict,
  parser,
  put,
  type Read,
  Reading,
  setOwn,
} from './read/reading.js'
export { gather } from './read/repeats.js'
export {
  childrenOf,
  entriesIn,
  findNode,
  listOfOne,
  occurrencesOf,
  spellingsOf,
  toData,
} from './read/tree.js'
export type { CommentSyntax, Syntax, Traits } from './syntax.js'
export { hasTag } from './tag.js'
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
} from './text/characters.js'
export { decodablePrefix, decodeBytes, encodingOf, toSource } from './text/encoding.js'
export { indexed } from './text/indexed-source.js'
export {
  breaksIn,
  columnAt,
  firstEol,
  indentAt,
  lineEnd,
  lineStart,
  skipBlanks,
  skipBlanksBack,
  startsLine,
} from './text/lines.js'
export { nearest } from './text/nearest.js'
export type { Span } from './text/search.js'
export { countUpTo, spanAt } from './text/search.js'
export { Source } from './text/source.js'
export { readStream } from './text/stream.js'
export type { DuplicateOptions, LayoutOptions, Parse, Reformat, Stringify } from './types.js'
export { Heads, Lines, wholeLines } from './write/heads.js'
export { Numeral, numberText, spelled } from './write/numeral.js'
export { indentUnit, isDict, stringifier, Writing } from './write/writing.js'
