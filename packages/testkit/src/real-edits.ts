// Seeded edits of real files, judged by readers that are not ours.

import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type CfgDocument, CfgError, type Path } from '@cfg/core'
import { isCollection } from '@cfg/core/internal-kit'
import { expect } from 'vitest'
import { pathsIn } from './edits.js'

/** Every file below a folder whose path matches, with its text. */
export const filesIn = (folder: string, pattern: RegExp): [name: string, text: string][] =>
  (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => [name, readFileSync(join(folder, name), 'utf8')])

/** Picks one of some things, the same ones for the same seed. */
export function picker(seed: number): <T>(things: readonly T[]) => T {
  let state = seed
  return (things) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return things[Math.floor((state / 2 ** 32) * things.length)] as (typeof things)[number]
  }
}

const SCALARS = [
  'new',
  '1.10',
  'no',
  'a: b # c',
  "it's",
  'one\ntwo\n',
  '',
  '80:22',
  'é "q"',
  7,
  1.5,
  false,
]
const VALUES = [...SCALARS, [], {}, ['a', 2], { k: 'v', list: [{ n: 1 }, { n: 2 }] }, [{ a: true }]]
const KINDS = [
  'scalar',
  'scalar',
  'set',
  'add',
  'add',
  'insert',
  'delete',
  'rename',
  'comment',
  'reverse',
]

export interface MadeEdit {
  name: string
  kind: string
  path: Path
  value: unknown
  before: string
  after: string
  /** The lines, from 0, of the entry that was edited or added to. */
  lines: [first: number, last: number]
  /** The entry has no sibling, so its holder is written anew without it. */
  isLone: boolean
}

function make(
  document: CfgDocument,
  pick: ReturnType<typeof picker>,
  count: number,
): Omit<MadeEdit, 'name'> | undefined {
  const kind = pick(KINDS)
  const fits = ([path, old]: [Path, unknown]): boolean => {
    if (kind === 'add' || kind === 'reverse') return isCollection(old)
    if (kind === 'insert' || kind === 'rename')
      return typeof path.at(-1) === (kind === 'insert' ? 'number' : 'string')
    return path.length > 0 && (kind !== 'scalar' || !isCollection(old))
  }
  const [place, old] = pick(pathsIn(document.get()).filter(fits)) ?? []
  if (!place) return undefined
  const before = document.toString()
  const { key, value: range } = document.locate(place) as NonNullable<
    ReturnType<CfgDocument['locate']>
  >
  const lines: MadeEdit['lines'] = [(key ?? range).start.line - 1, range.end.line - 1]
  const isLone =
    pathsIn(document.get(place.slice(0, -1))).filter(([{ length }]) => length === 1).length === 1
  let [path, value]: [Path, unknown] = [place, pick(kind === 'scalar' ? SCALARS : VALUES)]
  if (kind === 'add') path = [...place, Array.isArray(old) ? old.length : `added ${count}`]
  if (kind === 'rename') value = pick([`renamed${count}`, `on ${count}: #`])
  if (kind === 'reverse')
    value = Array.isArray(old)
      ? old.toReversed()
      : new Map([...(old as Map<string, unknown>)].reverse())
  if (kind === 'delete') document.delete(path)
  else if (kind === 'insert') document.insert(path, value)
  else if (kind === 'rename') document.rename(path, value as string)
  else if (kind === 'comment') document.setComment(path, 'A remark.')
  else document.set(path, value)
  return {
    kind,
    path,
    value: kind === 'reverse' ? null : value,
    before,
    after: document.toString(),
    isLone,
    lines,
  }
}

/** Makes edits one after another, and starts again now and then. `mayRefuse` has the documented rules. */
export function seededEdits(
  files: [name: string, text: string][],
  open: (text: string, name: string) => CfgDocument,
  each: number,
  mayRefuse: RegExp,
  seed = 0,
): MadeEdit[] {
  return files.flatMap(([name, text], index) => {
    const pick = picker(Number(process.env.CFG_SEED ?? 1) * 1000 + index + seed)
    let document = open(text, name)
    return Array.from({ length: each }, (_, count) => {
      if (count % 4 === 0) document = open(text, name)
      const before = document.toString()
      try {
        const edit = make(document, pick, count)
        return edit ? [{ name, ...edit }] : []
      } catch (error) {
        if (!(error instanceof CfgError)) throw error
        expect(document.toString()).toBe(before)
        expect.soft(`${name}: ${error.report()}`).toMatch(mayRefuse)
        return []
      }
    }).flat()
  })
}

/** The lines with content that an edit took away or changed, outside its entry. */
export function strayLines(
  { kind, before, after, isLone, lines: [first, last] }: MadeEdit,
  isComment: RegExp,
): string[] {
  // A neighbour may gain or lose the comma or the dash that the entry had.
  const linesOf = (text: string): string[] =>
    text
      .split(/\r?\n/)
      .map((line) =>
        line
          .replace(/,(?=\s*($|#|\/\/))/, '')
          .replace(/^[ -]*- /, (dashes) => ' '.repeat(dashes.length)),
      )
  const kept = linesOf(after)
  const old = linesOf(before)
  let [start, end] = [first, last]
  // The comments above and below an entry are its own.
  while (isComment.test(old[start - 1] ?? '')) start--
  while (isComment.test(old[end + 1] ?? '')) end++
  const isEmptied = kind === 'delete' && isLone
  let cursor = 0
  return old.filter((line, index) => {
    const isOwn = index >= start - Number(isEmptied) && index <= end + Number(isEmptied)
    if (isOwn || !/[^\s-]/.test(line)) return false
    const found = kept.indexOf(line, cursor)
    if (found >= 0) cursor = found + 1
    return found < 0
  })
}

const JUDGE = `
import json, sys, tomllib, yaml
class Loader(yaml.CSafeLoader if yaml.__with_libyaml__ else yaml.SafeLoader): pass
def mapping(loader, node):
    loader.flatten_mapping(node)
    return {key.value: loader.construct_object(value, True) for key, value in node.value}
Loader.add_constructor('tag:yaml.org,2002:map', mapping)
def documents(text):
    all = list(yaml.load_all(text, Loader))
    return all if len(all) > 1 else all[0] if all else None
read = {'yaml': documents, 'toml': tomllib.loads}[sys.argv[1]]
def plain(text):
    try: return json.dumps(read(text), default=lambda value: {'typed': str(value)})
    except Exception as error: return json.dumps({'error': str(error)})
print('[' + ','.join(plain(text) for text in json.load(sys.stdin)) + ']')
`

/** What PyYAML or tomllib reads. A key is its text, and a date is `{ typed }`. */
export function readInPython(python: string, format: 'yaml' | 'toml', texts: string[]): unknown[] {
  const input = JSON.stringify(texts)
  const run = spawnSync(python, ['-c', JUDGE, format], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  })
  expect(run.stderr).toBe('')
  return JSON.parse(run.stdout.replace(/(?<=[:,[] ?)(-?Infinity|NaN)(?=[,\]}])/g, '"$1"'))
}

/** The same edit, on what another reader made of the text before it. */
export function editedData(data: unknown, { kind, path, value }: MadeEdit): unknown {
  const top = { data: structuredClone(data) }
  const steps = ['data', ...path]
  const step = steps.pop() as string
  const holder = steps.reduce((inner, one) => inner[one], Object(top))
  if (kind === 'insert') holder.splice(step, 0, value)
  else if (kind === 'reverse')
    holder[step] = Array.isArray(holder[step]) ? holder[step].toReversed() : holder[step]
  else if (kind === 'rename') holder[value as string] = holder[step]
  else if (kind !== 'delete' && kind !== 'comment') holder[step] = value
  if (kind === 'delete' && Array.isArray(holder)) holder.splice(Number(step), 1)
  else if (kind === 'delete' || kind === 'rename') delete holder[step]
  return top.data
}
