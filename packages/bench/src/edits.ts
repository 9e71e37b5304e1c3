import { deepStrictEqual } from 'node:assert'
import { type CfgDocument, type FormatName, formats, type Path } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import * as yaml from 'yaml'
import { asRead, datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

const pathTo = (name: FormatName, item: number, field: string): Path => {
  if (name === 'mico') return [`item${item}.${field}`]
  return name === 'lqf' ? [`item${item}`, field] : ['items', item, field]
}

function assign(data: unknown, path: Path, value: string): void {
  const holder = path.slice(0, -1).reduce((inner, step) => Object(inner)[step], data)
  Object(holder)[path.at(-1) as string] = value
}

/** A comment above every record's host, where the format has comments. */
function commented(text: string, marker: string | undefined): string {
  return asRead(marker ? text.replace(/^([ \t]*)host\b/gm, `$1${marker} Where it runs.\n$&`) : text)
}

function editing(): void {
  const rows: Record<string, Record<string, string>> = {}
  // 1,000 edits go round 750 records, which are 180 KB as YAML.
  for (const { formats: names, data } of datasets('records', 2.3e5)) {
    for (const name of names) {
      const { parse, parseDocument, stringify } = formats[name]
      const text = commented(stringify(data), parts[name].syntax.comments.markers[0])
      const yamlText = commented(
        yaml.stringify(data),
        parts[name].syntax.comments.markers[0] && '#',
      )
      const paths = (count: number, field: string, second = ''): Path[] =>
        Array.from({ length: count }, (_, at) =>
          pathTo(name, (at * 7 + 9) % 750, at < 750 ? field : second),
        )
      const each = (document: CfgDocument, all: Path[]): void => {
        for (const path of all) document.set(path, 'changed')
      }
      const atOnce = (document: CfgDocument, all: Path[]): void => {
        const whole = document.get()
        for (const path of all) assign(whole, path, 'changed')
        document.set([], whole)
      }
      const works = {
        'one edit': [each, paths(1, 'host')],
        '1,000 separate set calls': [each, paths(1000, 'host', 'region')],
        'the same in one set([], data)': [atOnce, paths(1000, 'host', 'region')],
        '1,000 separate new keys': [each, paths(1000, 'owner', 'team')],
      } as const
      for (const [work, [change, all]] of Object.entries(works)) {
        const own = (): string => {
          const document = parseDocument(text)
          change(document, all)
          return document.toString()
        }
        const peer = (): string => {
          // Its check for repeated keys is quadratic, which would flatter us on the flat data.
          const document = yaml.parseDocument(yamlText, { uniqueKeys: false })
          for (const path of all) document.setIn(path, 'changed')
          return document.toString()
        }
        deepStrictEqual(parse(own()), yaml.parse(peer(), { uniqueKeys: false }))
        const times = race({ own, peer }, 5)
        rows[work] = { ...rows[work], [name]: ratio(times.peer, times.own) }
      }
    }
  }
  printTable("From text to text on 180 KB: times faster than yaml's Document", rows)
}

const ORDERS: Record<string, (items: string[]) => string[]> = {
  reversed: (items) => items.toReversed(),
  shuffled: (items) => items.map((_, at) => items[(at * 7919) % items.length] as string),
}

function reordering(): void {
  const rows: Record<string, Record<string, string>> = {}
  for (const { name, stringify, parseDocument } of Object.values(formats)) {
    const wrap = (list: string[]): object =>
      name === 'mico'
        ? { list }
        : { top: { list: name === 'scfg' ? list.map((item) => [item]) : list } }
    for (const [order, rearrange] of Object.entries(ORDERS)) {
      const job = (count: number): (() => unknown) => {
        const items = Array.from({ length: count }, (_, at) => `item-${at}`)
        const [text, wanted] = [asRead(stringify(wrap(items))), wrap(rearrange(items))]
        return () => parseDocument(text).set([], wanted)
      }
      // As in growth.ts, ten small jobs keep their results, so the collector has as much to move.
      const small = job(10_000)
      const times = race(
        { tenSmall: () => Array.from({ length: 10 }, small), large: job(100_000) },
        3,
      )
      rows[order] = { ...rows[order], [name]: ratio(times.large, Number(times.tenSmall) / 10) }
    }
  }
  printTable('Setting a list in another order: 100,000 items, times 10,000', rows)
}

export function edits(): void {
  editing()
  reordering()
}
