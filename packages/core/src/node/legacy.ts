// Platforms only decode legacy encodings, so their tables come from asking the decoder. Bytes are
// handled as Latin-1 strings here.

import { decodeBytes } from '../base/text/encoding.js'

const JIS = 'iso-2022-jp'
const TO_KANJI = '\x1b$B'
const TO_ASCII = '\x1b(B'
const LINES = /[^\r\n]*[\r\n]|[^\r\n]+/g

/** GB18030 counts through the characters beyond U+FFFF from this four-byte sequence on. */
const GB_ASTRAL = 189_000
const GB_FOUR_BYTE_PLANE = 39_420

const byte = String.fromCharCode
const range = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => byte(first + index))
const joined = (leads: string[], trails: string[]): string[] =>
  leads.flatMap((lead) => trails.map((trail) => lead + trail))

const decode = (bytes: string, encoding: string): string | null =>
  decodeBytes(Buffer.from(bytes, 'latin1'), encoding)

const gbFourBytes = (index: number): string =>
  byte(
    0x81 + index / 12600,
    0x30 + ((index / 1260) % 10),
    0x81 + ((index / 10) % 126),
    0x30 + (index % 10),
  )

/** Every sequence that may be a character. Where two spell the same, the usual one is first. */
function sequencesOf(encoding: string): string[] {
  const singles = range(1, 0xff)
  if (encoding === JIS) {
    const pairs = joined(range(0x21, 0x7e), range(0x21, 0x7e))
    return [...singles, ...pairs.map((pair) => TO_KANJI + pair + TO_ASCII)]
  }
  if (!/jis|euc|gb|big/.test(encoding)) return singles
  // Windows reads NEC's copies of IBM's kanji, but writes IBM's.
  const leads = [...range(0x81, 0xec), ...range(0xef, 0xfe), ...range(0xed, 0xee)]
  const pairs = joined(leads, range(0x40, 0xfe))
  if (encoding === 'euc-jp') return [...singles, ...pairs, ...joined(['\x8f'], pairs)]
  if (encoding !== 'gb18030') return [...singles, ...pairs]
  const fours = Array.from({ length: GB_FOUR_BYTE_PLANE }, (_, index) => gbFourBytes(index))
  return [...pairs, ...singles, ...fours]
}

const tables: Map<string, Map<string | null, string>> = /* @__PURE__ */ new Map()

function spell(char: string, encoding: string): string | undefined {
  if (char < '\x7f' && char >= ' ') return char
  const code = char.codePointAt(0) as number
  if (encoding === 'gb18030' && code > 0xffff) return gbFourBytes(GB_ASTRAL + code - 0x10000)
  if (code < 0x80 && decode(char, encoding) === char) return char
  let table = tables.get(encoding)
  if (!table) {
    table = new Map(
      sequencesOf(encoding)
        .reverse()
        .map((bytes) => [decode(bytes, encoding), bytes]),
    )
    tables.set(encoding, table)
  }
  return table.get(char)
}

/** The spellings that were saved for each piece of text, to be handed out in their order. */
class SavedBytes {
  readonly #saved = new Map<string, { all: string[]; next: number }>()

  add(text: string, bytes: string): void {
    const known = this.#saved.get(text)
    if (known) known.all.push(bytes)
    else this.#saved.set(text, { all: [bytes], next: 0 })
  }

  take(text: string): string | undefined {
    const known = this.#saved.get(text)
    return known?.all[known.next++]
  }

  unused(): string[] {
    return [...this.#saved.values()].flatMap(({ all, next }) => all.slice(next))
  }
}

function charactersOf(lines: string[], encoding: string): SavedBytes {
  const characters = new SavedBytes()
  // Its bytes mean nothing without the escape before them.
  if (encoding === JIS) return characters
  for (const line of lines) {
    for (let start = 0, end = 1; end <= line.length; end++) {
      const bytes = line.slice(start, end)
      const char = bytes < '\x80' ? bytes : decode(bytes, encoding)
      if (!char) continue
      characters.add(char, bytes)
      start = end
    }
  }
  return characters
}

/**
 * Encodes an edited text. Some characters have two spellings, so lines and characters that were in
 * `original` keep the bytes that they had. `lacking` hears the offset of what cannot be encoded.
 */
export function encodeLegacy(
  text: string,
  encoding: string,
  original: Uint8Array,
  lacking: (offset: number) => never,
): Uint8Array {
  const saved = new SavedBytes()
  for (const line of Buffer.from(original).toString('latin1').match(LINES) ?? []) {
    saved.add(decode(line, encoding) ?? '', line)
  }
  const lines = [...text.matchAll(LINES)]
  const kept = lines.map(([line]) => saved.take(line))
  const characters = charactersOf(saved.unused(), encoding)

  const encodeLine = ({ 0: line, index }: RegExpExecArray): string => {
    const bytes = line.replace(
      /./gsu,
      (char, at: number) => characters.take(char) ?? spell(char, encoding) ?? lacking(index + at),
    )
    return encoding === JIS ? bytes.replaceAll(TO_ASCII + TO_KANJI, '') : bytes
  }
  const bytes = lines.map((line, index) => kept[index] ?? encodeLine(line)).join('')
  return decode(bytes, encoding) === text ? Buffer.from(bytes, 'latin1') : lacking(0)
}
