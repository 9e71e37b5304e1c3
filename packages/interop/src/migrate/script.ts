import { onefig } from '@cfg/all'
import { CfgError, type Input, type Issue } from '@cfg/core'
import { guardStack, Node } from '@cfg/core/internal-kit'
import { readScript, render } from '@cfg/onefig/internal-render'
import { notesIn } from '../comments/carry.js'
import type { Note } from '../comments/notes.js'
import { writeNoted } from '../convert/convert.js'
import {
  aboutAliases,
  aboutLost,
  conversionWarnings,
  doubtsOf,
  few,
  withDoubts,
} from '../convert/warnings.js'
import { FORMATS, type Format, type ReadOptions } from '../formats.js'
import { exactData, readText } from '../tree.js'
import { withRepeatRule } from '../update/update.js'
import { firstDifference } from './compare.js'
import { notProved, readSource } from './migrate.js'
import { sourceData } from './source-data.js'

export interface ScriptOptions extends ReadOptions {
  indent?: number | '\t' | undefined
  /** The file that it is to generate. */
  path: string
}

/**
 * Tables of one name merge when their scripts are imported together, so the name has the whole path.
 * Where dashes could stand for several paths, a number tells them apart.
 */
function tableNameFor(path: string): string {
  const steps = path
    .replace(/^~\/(\.(?=config\/))?/, '')
    .replace(/^\//, 'root/')
    .replace(/\.toml$/, '')
  const words = steps.match(/[a-z\d]+/gi) ?? []
  const isPlain =
    /^[a-z][a-z\d]*(\/[a-z\d]+)*(\.(jsonc?|ya?ml))?$/i.test(steps) &&
    /\.\w+$/.test(path) &&
    !/^~\/(config|root)\/|[./](jsonc?|ya?ml)\.toml$/i.test(path)
  const hash = [...path].reduce(
    (sum, char) => (Math.imul(sum, 31) + (char.codePointAt(0) as number)) >>> 0,
    7,
  )
  return [
    ...(/^[a-z]/i.test(`${words[0]}`) ? [] : ['file']),
    ...words,
    ...(isPlain ? [] : [hash.toString(36)]),
  ].join('-')
}

/** The notes of a file, for a script that has its data under `name`. */
const under = (name: string, notes: Note[]): Note[] =>
  notes.map((note) => {
    if (note.side === 'opening') return note
    return {
      ...note,
      side: note.side === 'closing' ? 'inside' : note.side,
      path: [name, ...note.path],
    }
  })

/** Makes a onefig script of a JSON, TOML or YAML file, and proves that its target has the same data. */
export async function migrateToScript(
  source: Format,
  input: Input,
  given: ScriptOptions,
): Promise<{ text: string; warnings: Issue[] }> {
  const { path, indent, ...rest } = given
  const options = withRepeatRule(source, rest)
  const name = tableNameFor(path)
  const parsed = readSource(source, input, options)
  const { root } = parsed
  const format = source.syntax.name.replace('jsonc', 'json')
  const isYaml = source === FORMATS.yaml
  const respelled = [...aboutAliases(parsed), ...doubtsOf(parsed, 'repeat')]
  // A JSONC file with nothing but comments is an empty object to the programs that allow one.
  const data =
    root.start === root.end && root.value === null
      ? new Map()
      : isYaml
        ? sourceData(root, true, respelled)
        : exactData(root)
  if (root.isStream || !(data instanceof Map || Array.isArray(data)))
    root.source.fail(
      'unrepresentable',
      'a target must be one object or list.',
      root.start,
      'Copy the file as it is, with include.',
    )

  const notes = notesIn(source, parsed)
  const whole = new Node(root.source, new Map([[name, root]]), root.start, root.end)
  const maxDepth = options.maxDepth && options.maxDepth + 1
  const script = writeNoted(
    FORMATS.onefig,
    new Map([[name, data]]),
    { indent, maxDepth },
    whole,
    notes && under(name, notes),
  )()
  const quotedPath = onefig.stringify({ path }).slice('path = '.length)
  const text = `conff ${format} ${name}: ${quotedPath}\n${script.text}`

  let generated: string
  try {
    const read = readScript(text, { maxDepth, maxSize: Infinity })
    generated = render(read.data, read.targets[0] as onefig.Target, { maxDepth })
  } catch (error) {
    throw error instanceof CfgError ? notProved(root, error.path?.slice(1) ?? [], error) : error
  }
  const returned = exactData(
    readText(source, generated, { maxDepth, maxSize: Infinity, exact: true }).root,
  )
  const difference = guardStack(() => firstDifference(data, returned))
  if (difference) throw notProved(root, difference)
  const warnings = [
    ...withDoubts(conversionWarnings(root, [], true), parsed, false),
    ...few(respelled, 'values that come back in another form'),
    ...aboutLost(script.lost, options.source),
  ]
  return { text, warnings }
}
