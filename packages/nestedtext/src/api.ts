import {
  asyncDecoder,
  type Decode,
  type DecodeAsync,
  type Diagnose,
  decoder,
  diagnoser,
  documentParser,
  formatter,
  isEchoOfIndentation,
  type Parse,
  type ParseDocument,
  parser,
  type Reformat,
  type Stringify,
  stringifier,
} from '@cfg/core/internal-kit'
import { syntax } from './descriptor.js'
import { editor } from './edit.js'
import { lay } from './format.js'
import type { ParseTop } from './parse-top.js'
import { read } from './read.js'
import type {
  Data,
  FormatOptions,
  MapData,
  MapValue,
  ParseOptions,
  StringifyOptions,
  Value,
} from './types.js'
import { write } from './write.js'

/**
 * Reads NestedText as plain data.
 *
 * @throws A `CfgError` at the first mistake.
 * @example
 * parse('port: 80') // { port: '80' }
 */
export const parse = /* @__PURE__ */ parser(read) as ParseTop & Parse<Data, MapData, ParseOptions>

/**
 * Writes data as NestedText. It refuses what would read back as other data.
 *
 * @throws A `CfgError` with the path of such a value.
 * @example
 * stringify({ port: '80' })
 */
export const stringify: Stringify<StringifyOptions> = /* @__PURE__ */ stringifier(write)

/**
 * Reads NestedText as the data that a Standard Schema describes, with every issue at its place.
 *
 * @throws A `CfgError` with all of those issues.
 * @example
 * decode('port: 80', z.object({ port: z.number() }))
 */
export const decode: Decode<ParseOptions> = /* @__PURE__ */ decoder(syntax)

/**
 * `decode`, for schemas that await.
 *
 * @throws As `decode`, by rejecting.
 * @example
 * await decodeAsync(text, schema)
 */
export const decodeAsync: DecodeAsync<ParseOptions> = /* @__PURE__ */ asyncDecoder(syntax)

/**
 * Opens NestedText for edits that leave the rest of the text alone.
 *
 * @throws As `parse`. An edit that cannot be made throws too.
 * @example
 * parseDocument('port: 80').set(['port'], 81).toString()
 */
export const parseDocument: ParseDocument<Value | null, MapValue | null, ParseOptions> =
  /* @__PURE__ */ documentParser(syntax, editor)

/**
 * Lays NestedText out canonically, with the same data and comments.
 *
 * @throws As `parse`.
 * @example
 * format(text, { eol: '\n' })
 */
export const format: Reformat<FormatOptions> = /* @__PURE__ */ formatter(syntax, lay)

/**
 * Every mistake in a text, up to 100. It is empty if `parse` would succeed.
 *
 * @throws Only for an invalid option.
 * @example
 * for (const { location, reason } of diagnose(text)) console.log(location?.line, reason)
 */
export const diagnose: Diagnose<ParseOptions> = /* @__PURE__ */ diagnoser(syntax, {
  isEcho: isEchoOfIndentation,
})
