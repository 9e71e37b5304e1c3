import { parser } from './base/read/reading.js'
import type { Parse, ReadOptions, Reformat, Stringify, WriteOptions } from './base/types/public.js'
import { stringifier, type Write } from './base/write/writing.js'
import type { Descriptor } from './descriptor.js'
import { type Diagnose, diagnoser } from './diagnose/diagnose.js'
import { documentParser } from './edit/document/document.js'
import { formatter, type Lay } from './edit/layout/layout.js'
import type { ParseDocument } from './edit/plan/types.js'
import { asyncDecoder, decoder } from './schema/decode/decode.js'
import type { Decode, DecodeAsync } from './schema/shape/standard-schema.js'

/** The public functions of a format. */
export interface Functions<Options, Writes = WriteOptions> {
  parse: Parse<unknown, unknown, Options>
  stringify: Stringify<Writes>
  decode: Decode<Options>
  decodeAsync: DecodeAsync<Options>
  parseDocument: ParseDocument<unknown, unknown, Options>
  diagnose: Diagnose<Options>
  /** Only a descriptor with `lay` gives it. */
  format: Reformat<Options & Writes> | undefined
}

/** Makes all the functions of a format at once. */
export function functionsOf<
  Options extends ReadOptions,
  Writes extends WriteOptions = WriteOptions,
>(descriptor: Descriptor<Options>): Functions<Options, Writes> {
  const { syntax, ownSyntax = syntax, layoutSyntax = ownSyntax, write, editor, lay } = descriptor
  return {
    parse: parser(syntax.read),
    stringify: stringifier(write as Write<Writes>),
    decode: decoder(syntax),
    decodeAsync: asyncDecoder(syntax),
    parseDocument: documentParser(ownSyntax, editor),
    diagnose: diagnoser(syntax, descriptor.recovery),
    format: lay && formatter(layoutSyntax, lay as Lay<Options & Writes>),
  }
}
