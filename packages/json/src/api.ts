import type { Input } from '@cfg/core'
import {
  asyncDecoder,
  type Decode,
  type DecodeAsync,
  type Diagnose,
  decoder,
  diagnoser,
  documentParser,
  type Parse,
  type ParseDocument,
  parser,
  type Stringify,
  stringifier,
} from '@cfg/core/internal-kit'
import { jsoncSyntax, syntax } from './descriptor.js'
import { editor } from './edit.js'
import { read } from './read.js'
import type { MapValue, ParseOptions, StringifyOptions, Value } from './types.js'
import { write } from './write.js'

/**
 * Reads JSON as plain data.
 *
 * @throws A `CfgError` at the first mistake.
 * @example
 * parse('{"port": 80}') // { port: 80 }
 */
export const parse: Parse<Value, MapValue, ParseOptions> = /* @__PURE__ */ parser(read)

/**
 * Writes data as JSON. It refuses what would read back as other data.
 *
 * @throws A `CfgError` with the path of such a value.
 * @example
 * stringify({ port: 80 })
 */
export const stringify: Stringify<StringifyOptions> = /* @__PURE__ */ stringifier(write)

/**
 * Reads JSON as the data that a Standard Schema describes, with every issue at its place.
 *
 * @throws A `CfgError` with all of those issues.
 * @example
 * decode('{"port": 80}', z.object({ port: z.number() }))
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
 * Opens JSON for edits that leave the rest of the text alone.
 *
 * @throws As `parse`. An edit that cannot be made throws too.
 * @example
 * parseDocument('{"port": 80}').set(['port'], 81).toString()
 */
export const parseDocument: ParseDocument<Value, MapValue, ParseOptions> = ((
  input: Input,
  options?: ParseOptions,
) =>
  documentParser(options?.jsonc ? jsoncSyntax : syntax, editor)(
    input,
    options,
  )) as typeof parseDocument

/**
 * Every mistake in a text, up to 100. It is empty if `parse` would succeed.
 *
 * @throws Only for an invalid option.
 * @example
 * for (const { location, reason } of diagnose(text)) console.log(location?.line, reason)
 */
export const diagnose: Diagnose<ParseOptions> = /* @__PURE__ */ diagnoser(syntax)
