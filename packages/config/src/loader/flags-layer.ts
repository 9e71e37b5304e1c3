import type { Path } from '@cfg/core'
import { type Expectation, isFields } from '@cfg/core/internal'
import { guardStack, invalidArgument } from '@cfg/core/internal-kit'
import { plainCopy } from './data-layer.js'
import { contribute, inOrder, withIssues } from './env-layer.js'
import type { Gathering } from './gathering.js'
import { isObject } from './layer.js'
import type { FlagsLayer } from './types.js'
import { spell, VariableNames } from './variable-names.js'

/** The paths that a flag fits. A dot parts two steps, and after a record it may start any key. */
export function pathsOfFlag(flag: string, names: VariableNames): Path[] {
  const stepsIn = (here: Expectation, part: string, isFirst: boolean): Path[] => {
    if (/^\d+$/.test(part) && !isFirst && here.allows('array')) return [[Number(part)]]
    const isRecord = !isFirst && !here.names.length && here.allows('object')
    return isRecord ? [[part]] : names.pathsOf(spell(part), here)
  }
  const dotted = flag
    .split('.')
    .reduce<Path[]>(
      (paths, part) =>
        paths.flatMap((path) =>
          stepsIn(names.expected.at(path), part, !path.length).map((steps) => [...path, ...steps]),
        ),
      [[]],
    )
  const found = dotted.length ? dotted : names.pathsOf(spell(flag))
  // Of `dbPort` and `db.port`, a flag that is spelled just like one means that one.
  const exact = found.filter((path) => path.join('.') === flag.replace(/^--/, ''))
  return exact.length ? exact : found
}

/** Some parsers make an object of `--db.port`. */
const flattened = (flags: object, prefix: string, names: VariableNames): [string, unknown][] =>
  Object.entries(flags).flatMap(([key, value]) => {
    const [path] = isFields(value) ? pathsOfFlag(prefix + key, names) : []
    const isSection = path && names.expected.at(path).names.length > 0
    return isSection ? flattened(value, `${prefix}${key}.`, names) : [[prefix + key, value]]
  })

export function readFlagsLayer(layer: FlagsLayer, gathering: Gathering): void {
  if (!isObject(layer.flags)) throw invalidArgument('flags must be an object of parsed flags.')
  const names = new VariableNames('', gathering.layered.expected)
  const given = guardStack(
    () => flattened(plainCopy({ ...layer.flags }, 'flags') as object, '', names),
    'flags',
  )
  // yargs gives each flag in two spellings. The first is the one that was typed, so it wins.
  const flags = given.reverse().flatMap(([key, value]) => {
    const paths = pathsOfFlag(key, names)
    const source = key.startsWith('-') ? key : `--${key}`
    return paths.length ? { source, paths, value, text: `${value}`, isFixed: false } : []
  })
  for (const { value, ...flag } of flags.sort(inOrder)) {
    withIssues(flag, gathering, () => {
      if (/^(string|number)$/.test(typeof value)) return contribute(flag, layer, gathering)
      const notation = { traits: { loneIsList: true } }
      gathering.layered.add({
        kind: 'variable',
        source: flag.source,
        path: flag.paths[0] as Path,
        data: value,
        notation,
      })
    })
  }
}
