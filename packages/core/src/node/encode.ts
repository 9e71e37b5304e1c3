import { encodingOf } from '../base/text/encoding.js'
import { Source } from '../base/text/source.js'
import { encodeLegacy } from './legacy.js'

/**
 * The bytes to save: UTF-8, or like the `original` bytes of an edited file, which were read with the
 * option `given`. Text that would not read back from them is refused.
 */
export function encodeText(
  text: string,
  file: string,
  original: Uint8Array = new Uint8Array(),
  given?: string,
): Uint8Array {
  const encoding = encodingOf(original, given)
  const refuse = (offset: number, reason: string, hint?: string): never =>
    new Source(text, file).fail('unrepresentable', reason, offset, hint)
  const unsaveable = text.search(/\0|\p{Cs}/u)
  if (unsaveable >= 0)
    refuse(unsaveable, 'a text file cannot hold a NUL or half of a surrogate pair.')

  if (encoding === 'utf-8') return Buffer.from(text)
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le')
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16()
  const reason = `this character cannot be saved as ${encoding}.`
  return encodeLegacy(text, encoding, original, (offset) =>
    refuse(offset, reason, 'Convert the file to UTF-8 first.'),
  )
}
