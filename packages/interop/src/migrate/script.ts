import { onefig } from '@cfg/all'
import { CfgError, type Input, type Issue } from '@cfg/core'
import { guardStack, Node } from '@cfg/core/internal-kit'
import { readScript, render } from '@cfg/onefig/internal-render'
import { notesIn } from '../comments/carry.js'
import type { Note } from '../comments/notes.js'
import { writeNoted } from '../convert/convert.js'
import { aboutLost } from '../convert/warnings.js'
import { FORMATS, type Format, type ReadOptions } from '../formats.js'
import { exactData, readText } from '../tree.js'
import { firstDifference } from './compare.js'
import { notProved, readSource } from './migrate.js'

export interface ScriptOptions extends ReadOptions {
  indent?: number | '\t' | undefined
  /** The name of the table, and the file that it is to generate. */
  name: string
  path: string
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

/** Makes a onefig script of a JSON or TOML file, and proves that its target has the same data. */
export async function migrateToScript(
  source: Format,
  input: Input,
  given: ScriptOptions,
): Promise<{ text: string; warnings: Issue[] }> {
  const { name, path, indent, ...options } = given
  const parsed = readSource(source, input, options)
  const { root } = parsed
  const format = source.syntax.name === 'toml' ? 'toml' : 'json'
  // A JSONC file with nothing but comments is an empty object to the programs that allow one.
  const data = root.start === root.end && root.value === null ? new Map() : exactData(root)
  if (!(data instanceof Map || Array.isArray(data)))
    root.source.fail(
      'unrepresentable',
      'a target must be an object or a list.',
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
  )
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
  return { text, warnings: aboutLost(script.lost, options.source) }
}
