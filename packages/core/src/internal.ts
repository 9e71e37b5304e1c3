// What front ends need beside the format kit: the loader, the command and the language server.
// It is for the cfg packages alone, and changes without notice.

export { starCredentials } from './base/errors/credentials.js'
export { detailsOf } from './base/errors/details.js'
export { MAX_DEPTH, tooDeep } from './base/errors/limits.js'
export { formatPath } from './base/errors/path.js'
export { setOwn } from './base/read/reading.js'
export { indexed } from './base/text/indexed-source.js'
export { breaksIn, columnAt, firstEol, markerPattern, skipBlanksBack } from './base/text/lines.js'
export { nearest } from './base/text/nearest.js'
export {
  EVERY,
  readPath,
  type SelectorFields,
  type TypedPath,
  unquoted,
} from './base/text/path-syntax.js'
export { countUpTo, spanAt } from './base/text/search.js'
export { looksLikeFloat, numberText, spelled } from './base/write/numeral.js'
export type { StandIn } from './base/write/writing.js'
export { readForgiving } from './diagnose/diagnose.js'
export { documentOf } from './edit/document/document.js'
export { type Entry, entryAt, entryTree } from './edit/parsed/entries.js'
export {
  findComments,
  isFirstOnLine,
  linesOfComment,
  UNFIT_FOR_COMMENT,
} from './edit/parsed/find-comments.js'
export { ParsedText } from './edit/parsed/parsed-text.js'
export { matchItems } from './edit/plan/match-items.js'
export { childAt, follow, pathOf, routeTo } from './edit/plan/route.js'
export { contentOf, isEmptyList, readsAs, tagOf } from './edit/plan/values.js'
export { Spliced } from './edit/splice/splices.js'
export { eraseComment } from './edit/splice/write-comments.js'
export { type Fields, isFields, type Notation } from './schema/convert/conversion.js'
export { Converter } from './schema/convert/convert.js'
export { pastCondition } from './schema/convert/forks.js'
export { Guide, listedValues } from './schema/convert/guide.js'
export { recordOfRows } from './schema/convert/named-rows.js'
export { toBoolean, toLiteral, toNumber } from './schema/convert/scalars.js'
export { readAdvising, SYNTAX, withoutSecretLines } from './schema/decode/decode.js'
export {
  aboutMissing,
  inOrder,
  nodeAt,
  placeComplaint,
  reasonOf,
  type Written,
} from './schema/decode/issues.js'
export { textLeftOpen } from './schema/decode/open-text.js'
export { concealed, MASK, Secrets } from './schema/decode/secrets.js'
export {
  type Complaint,
  checkSchema,
  convertFor,
  judge,
  judgeAsync,
  type Subject,
  type Verdict,
} from './schema/decode/validate.js'
export { describe } from './schema/shape/describe.js'
export { Expectation } from './schema/shape/expectation.js'
export { atPointer, type JsonSchema, toRegExp } from './schema/shape/json-schema.js'
export type { SchemaHooks, Shape } from './schema/shape/shape.js'
