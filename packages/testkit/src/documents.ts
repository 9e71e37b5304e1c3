import fc from 'fast-check'
import type { Plain, Profile } from './profile.js'

/** Each generated comment holds one of these, with its own number. */
export const COMMENT_MARKER = /remark\d+/g

const blanks = fc.constantFrom('', '', ' ', '  ', '      ', '\t')

const lineDecoration = fc.record({
  above: fc.constantFrom('', '', '', 'comment', 'blank', 'blank blank', 'blank comment'),
  after: fc.boolean(),
  odd: blanks,
  mark: fc.nat(1),
})

/** The same data with three times the keys, so that an edit is far from most of them. */
export function grown(data: Plain, depth = 2): Plain {
  if (!depth || !(data instanceof Map))
    return Array.isArray(data) ? [...data, ...data, ...data] : data
  const entries = [...data].flatMap(([key, child]) =>
    (key === '$params' ? [''] : ['', 'x', 'y']).map((suffix) => [
      key + suffix,
      suffix ? child : grown(child, depth - 1),
    ]),
  )
  return new Map(entries as [string, Plain][])
}

/** Documents as people save them: comments, blank lines, odd indentation, any line ends, a BOM. */
export function documentsOf(profile: Profile): fc.Arbitrary<string> {
  const written = fc
    .tuple(profile.data, fc.constantFrom(...profile.layouts), fc.nat(9))
    .map(([data, layout, size]) => profile.api.stringify(size === 9 ? grown(data) : data, layout))

  return fc
    .record({
      text: fc.oneof(written, written, fc.constantFrom(...profile.handwritten)),
      decorations: fc.array(lineDecoration, { minLength: 1, maxLength: 9 }),
      margin: fc.constantFrom('', '', '  ', '    '),
      eol: fc.constantFrom('\n', ...(profile.eols ?? ['\n', '\r\n', '\r'])),
      bom: fc.constantFrom('', '', '\ufeff'),
      finalBreak: fc.boolean(),
      // A long document is edited through an excerpt of it.
      filler: fc.constantFrom('', '', ' '.repeat(700)),
    })
    .map(({ text, decorations, margin, eol, bom, finalBreak, filler }) => {
      let count = 0
      const lines = text
        .split('\n')
        .slice(0, -1)
        .flatMap((line, index, all) => {
          if (profile.takesLineAbove?.(all, index) === false)
            return profile.reindent(line, '', margin)
          const { above, after, odd, mark } = decorations[
            index % decorations.length
          ] as (typeof decorations)[number]
          const sign = profile.comments[mark % profile.comments.length]
          const comment = (): string => (sign ? `${sign} remark${count++}${filler}` : filler)
          const extra = (above.match(/\w+/g) ?? []).map((kind) =>
            kind === 'blank' ? '' : odd.replace('\t', '') + comment(),
          )
          const tail = after && profile.takesComment?.(line) ? `  ${comment()}` : ''
          return [...extra, profile.reindent(line, odd, margin) + tail]
        })
      return bom + lines.join(eol) + (finalBreak ? eol : '')
    })
}

const NOISE = [...' \t\n\r"\'\\#:;,.-=>@$[]{}0e\xa0\ufeff\ud83d', '//', '>>', '</', '\\>', '    ']

/** Documents with a few characters or lines removed, added, doubled or moved. */
export function mutationsOf(profile: Profile): fc.Arbitrary<string> {
  const mutation = fc.tuple(fc.nat(4), fc.nat(), fc.nat(), fc.constantFrom(...NOISE))
  return fc
    .tuple(documentsOf(profile), fc.array(mutation, { minLength: 1, maxLength: 4 }))
    .map(([document, mutations]) =>
      mutations.reduce((text, [kind, where, other, noise]) => {
        const at = where % (text.length + 1)
        const from = other % (text.length + 1)
        const [before, after] = [text.slice(0, at), text.slice(at)]
        if (kind === 0) return before + after.slice(1 + (other % 3))
        if (kind === 1) return before + text.slice(from, from + 20) + after
        if (kind === 2) return before + after.replace(/\r\n?|\n/, ' ')
        return before + noise + after.slice(kind - 3)
      }, document),
    )
}
