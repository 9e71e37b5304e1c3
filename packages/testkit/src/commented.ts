import type { Path } from '@cfg/core'
import fc from 'fast-check'
import { grown } from './documents.js'
import type { Plain, Profile } from './profile.js'
import { linesOf, type Written, writtenIn } from './written.js'

/** Whom each comment belongs to, by its text. `null` is nobody. */
export type Owners = Map<string, { place: Path; isAbove: boolean } | null>

export interface Commented {
  text: string
  owners: Owners
}

/** The same shape with texts that differ, so that every list item can be told from the others. */
function distinct(data: Plain, next = { count: 0 }): Plain {
  if (Array.isArray(data)) return data.map((item) => distinct(item, next))
  if (data instanceof Map)
    return new Map([...data].map(([key, child]) => [key, distinct(child, next)]))
  const isLines = typeof data === 'string' && data.includes('\n')
  return `v${next.count++}${isLines ? '\nmore' : ''}`
}

const KINDS = [
  '',
  '',
  'above',
  'above above',
  'end',
  'below',
  'above end below',
  'free',
  'free above',
]

/** Puts comments at the entries of a text that has none, and records whose they are. */
function decorate(profile: Profile, bare: string, kinds: string[], filler: string): Commented {
  const lines = linesOf(bare)
  const owners: Owners = new Map()
  const entries = writtenIn(profile.api, bare).filter(({ holder, isWord }) => holder && !isWord)
  const [before, after] = [lines.map((): string[] => []), lines.map((): string[] => [])]
  const ends = lines.map(() => '')
  const indentOf = (line: number): string => /^\s*/.exec(lines[line] as string)?.[0] as string
  const restOf = ({ node, last }: Written): string =>
    (lines[last] as string).slice(node.source.locate(node.end).column - 1)

  for (const [index, entry] of entries.entries()) {
    const { place, first, last, node, column } = entry
    const comment = (isAbove: boolean, isFree = false): string => {
      const name = `remark${owners.size}`
      owners.set(name, isFree ? null : { place, isAbove })
      return `${profile.comments[index % profile.comments.length]} ${name}${filler}`
    }
    const others = entries.filter((other) => other.place.length > place.length)
    const isFirst =
      column === indentOf(first).length && !others.some((other) => other.node.entry === node.entry)
    const isLast =
      /^\s*[,;]?\s*$/.test(restOf(entry)) && !others.some((other) => other.node.end === node.end)
    for (const kind of (kinds[index % kinds.length] as string).split(' ')) {
      if (kind === 'above' && isFirst) before[first]?.push(indentOf(first) + comment(true))
      if (kind === 'free' && isFirst)
        before[first]?.push('', indentOf(first) + comment(false, true), '')
      if (kind === 'end' && isLast && profile.takesComment?.(lines[last] as string))
        ends[last] = ` ${comment(false)}`
      if (kind === 'below' && isFirst && isLast)
        after[last]?.push(`${indentOf(first)}  ${comment(false)}`)
    }
  }
  const text = lines.flatMap((line, index) => [
    ...(before[index] ?? []),
    line + ends[index],
    ...(after[index] ?? []),
  ])
  return { text: text.join('\n'), owners }
}

/** Documents in which the owner of every comment is known. */
export function commentedOf(profile: Profile): fc.Arbitrary<Commented> {
  const written = fc
    .tuple(profile.data, fc.constantFrom(...profile.layouts), fc.nat(9))
    .map(([data, layout, size]) =>
      profile.api.stringify(distinct(size === 9 ? grown(data) : data), layout),
    )
  return fc
    .record({
      bare: fc.oneof(written, written, written, fc.constantFrom(...profile.handwritten)),
      kinds: fc.array(fc.constantFrom(...(profile.comments.length ? KINDS : [''])), {
        minLength: 1,
        maxLength: 7,
      }),
      filler: fc.constantFrom('', '', ' x'.repeat(300)),
      eol: fc.constantFrom('\n', '\n', '\r\n'),
    })
    .map(({ bare, kinds, filler, eol }) => {
      const { text, owners } = decorate(profile, bare, kinds, filler)
      return { text: text.replaceAll('\n', eol), owners }
    })
}
