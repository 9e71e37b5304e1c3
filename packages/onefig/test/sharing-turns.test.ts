// An application and a script take turns on real files.

import { join } from 'node:path'
import * as json from '@cfg/json'
import { stringify } from '@cfg/onefig'
import { describeWith, filesIn, picker, readInPython } from '@cfg/testkit'
import * as toml from '@cfg/toml'
import * as yaml from '@cfg/yaml'
import { expect, test } from 'vitest'
import { machine } from './machine'

const TURNS = Number(process.env.CFG_EDITS ?? 14)
const isTable = (value) => typeof value === 'object' && value !== null && !Array.isArray(value)

/** Each value that is no table with keys, in the file's order. */
const leavesOf = (table, path = []) =>
  Object.entries(table).flatMap(([key, value]) =>
    isTable(value) && Object.keys(value).length
      ? leavesOf(value, [...path, key])
      : [[[...path, key], value]],
  )

function takeTurns(name, format, original, seed) {
  const pick = picker(seed + Number(process.env.CFG_SEED ?? 1))
  const { onefig, read, write } = machine({ file: original })
  const leaves = leavesOf(format.parse(original)).map(([path]) => path)
  const holders = leaves.map((path) => path.slice(0, -1))
  const own = [
    pick(leaves),
    pick(leaves),
    [...pick(holders), 'added'],
    [...pick(holders), 'made', 'a'],
    ['made', 'b'],
  ]
  const isOwn = (path) =>
    own.some((one) => one.every((key, index) => key === path[index]) || path.includes('made'))
  const wanted = new Map()
  /** The texts before and after each of onefig's turns. */
  const turns = []
  for (let turn = 0; turn < TURNS; turn++) {
    const before = read('file')
    const kind = pick([
      'application',
      'application',
      'run',
      'run',
      'run --prune',
      'run --prune',
      'rollback',
      'rollback --force',
    ])
    if (kind === 'application') {
      const path = pick([pick(leaves), [...pick(holders), `theirs${turn}`]])
      write('file', format.parseDocument(before).set(path, `set ${turn}`).toString())
      continue
    }
    for (const path of [pick(own), pick(own)]) {
      if (pick([true, false, false])) wanted.delete(path)
      else wanted.set(path, pick([turn, 'no', [1, 'a'], true]))
    }
    const t = {}
    for (const [path, value] of wanted)
      path.slice(0, -1).reduce((holder, key) => (holder[key] ??= {}), t)[path.at(-1)] = value
    write('m.nf', `merge ${name} t: "~/file"\n${stringify({ t })}`)
    const { status, stderr } = onefig(kind.replace('run', 'run m.nf'))
    if (!stderr.includes('no run to roll back')) expect(status, stderr).toBe(0)
    turns.push({
      before,
      after: read('file'),
      isOwn,
      set: kind.startsWith('run') ? leavesOf(t) : [],
    })
  }
  return turns
}

function describeTurns(variable, name, format, pattern, within = '.') {
  describeWith(variable, `shared ${name} files`, (folder) => {
    test("no key of the application's is lost or moved", () => {
      const fits = ([, text]) =>
        !/[&*]\w|^---\n(.|\n)*^---/m.test(text) &&
        !format.diagnose(text).length &&
        isTable(format.parse(text)) &&
        leavesOf(format.parse(text)).length > 5
      const files = filesIn(join(folder, within), pattern).filter(fits)
      const chosen = files.filter((_, index) => index % Math.ceil(files.length / 6) === 0)
      const turns = chosen.flatMap(([, text], index) => takeTurns(name, format, text, index))
      const texts = turns.flatMap(({ before, after }) => [before, after])
      const data =
        name === 'json'
          ? texts.map((text) => JSON.parse(text))
          : readInPython(process.env.PYTHON ?? 'python3', name, texts)
      expect(turns.filter(({ before, after }) => before !== after).length).toBeGreaterThan(10)
      for (const [index, { before, after, isOwn, set }] of turns.entries()) {
        const [old, fresh] = [data[2 * index], data[2 * index + 1]].map((one) => leavesOf(one))
        const theirs = (all) => all.filter(([path]) => !isOwn(path))
        expect(theirs(fresh), after).toEqual(theirs(old))
        expect(fresh).toEqual(expect.arrayContaining(set))
        expect(after.match(/^#.*/gm)).toEqual(before.match(/^#.*/gm))
      }
    })
  })
}

describeTurns('REAL_YAML', 'yaml', yaml, /\.yaml$/)
describeTurns('REAL_FILES', 'toml', toml, /\.toml$/)
describeTurns('SCHEMASTORE', 'json', json, /\.json$/, 'test')
