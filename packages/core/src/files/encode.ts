import { decodeBytes } from '../text/encoding.js'
import { Source } from '../text/source.js'

/** The byte of each character, for an encoding with one byte a character. */
function singleByteTable(encoding: string): Map<string | null, number> {
  return new Map(
    Array.from({ length: 256 }, (_, byte) => [decodeBytes(Uint8Array.of(byte), encoding), byte]),
  )
}

/** The bytes to save. Text that would not read back from them is refused. */
export function encodeText(text: string, file: string, encoding = 'utf-8'): Uint8Array {
  const refuse = (offset: number, reason: string, hint?: string): never =>
    new Source(text, file).fail('unrepresentable', reason, offset, hint)
  const unsaveable = text.search(/\0|\p{Cs}/u)
  if (unsaveable >= 0)
    refuse(unsaveable, 'a text file cannot hold a NUL or half of a surrogate pair.')

  if (encoding === 'utf-8') return Buffer.from(text)
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le')
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16()
  const table = singleByteTable(encoding)
  return Uint8Array.from(
    { length: text.length },
    (_, offset) =>
      table.get(text.charAt(offset)) ??
      refuse(
        offset,
        `this character cannot be saved as ${encoding}.`,
        'Convert the file to UTF-8 first.',
      ),
  )
}
