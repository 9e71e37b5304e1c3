import type { FormatName } from '@cfg/all'
import { parts } from '@cfg/all/internal'

/** How each format spells a pair, and what must come first. */
const SPELLING: Record<FormatName, [head: string, pair: (key: string, text: string) => string]> = {
  sml: ['top:\n', (key, text) => `    ${key}: "${text}"\n`],
  keytree: ['', (key, text) => `${key}: ${text}\n`],
  nestedtext: ['', (key, text) => `${key}: ${text}\n`],
  mico: ['', (key, text) => `${key}: ${text}\n`],
  scfg: ['', (key, text) => `${key} "${text}"\n`],
  lqf: ['> top\n', (key, text) => `${key} >> "${text}"\n`],
  onefig: ['', (key, text) => `${key} = "${text}"\n`],
}

const ONE_LINE: Partial<Record<FormatName, (count: number) => string>> = {
  nestedtext: (count) => `[${'item, '.repeat(count)}]\n`,
  scfg: (count) => `a${' "item"'.repeat(count)}\n`,
  lqf: (count) => `> a b >> [${'"item", '.repeat(count)}]\n`,
  onefig: (count) => `a = [${'"item" '.repeat(count)}]\n`,
}

/** Documents that make a careless reader quadratic. Read them with `onDuplicate: 'last'`. */
export function awkwardDocuments(name: FormatName, count: number): Record<string, string> {
  const [head, pair] = SPELLING[name]
  const siblings = head + Array.from({ length: count }, (_, at) => pair(`k${at}`, 'v')).join('')
  return {
    'one huge line': ONE_LINE[name]?.(count) ?? head + pair('a', 'item '.repeat(count * 10).trim()),
    siblings,
    'one key repeated': head + pair('a', 'v').repeat(count),
    'lines with no separator': 'word\n'.repeat(count),
    'only comments': `${parts[name].syntax.comments.markers[0] ?? '#'} note\n`.repeat(count),
    'CR line ends': siblings.replaceAll('\n', '\r'),
    'runs of spaces': `${head}${pair('a', `x${' '.repeat(count * 50)}x`)}${' '.repeat(count * 50)}\n`,
    'runs of backslashes': head + pair('a', `${'\\\\'.repeat(count * 5)}x`),
  }
}
