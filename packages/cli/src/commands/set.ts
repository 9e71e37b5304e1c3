import { isDeepStrictEqual } from 'node:util'
import type { Path } from '@cfg/core'
import { convertFor } from '@cfg/core/internal'
import { aboutPath, isCollection, Tagged, Unquoted } from '@cfg/core/internal-kit'
import { showWarning } from '@cfg/core/internal-node'
import {
  FORMATS,
  forScript,
  isTyped,
  locatedError,
  readText,
  subjectOf,
} from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Editing, editInPlace } from '../edit.js'
import { type Flags, pathCommand } from '../flags.js'
import type { Opened } from '../input.js'
import { Schemas } from '../schemas.js'
import { keepingPaths, typedAmong, typedLike } from '../typed-value.js'

interface SetFlags extends Flags {
  json?: boolean
  insert?: boolean
}

function valueFor(editing: Editing, text: string, { json, insert }: SetFlags): unknown {
  const { document, steps, node, opened } = editing
  if (!json && !isTyped(opened.format)) return text
  if (!json && insert) return typedAmong(editing, text)
  let value = json
    ? FORMATS.json.parse(text, { source: '<value>', maps: true, exact: true })
    : typedLike(editing, text)
  if (json && typeof value === 'object' && !insert) value = keepingPaths(document.get(steps), value)
  if (json && opened.name === 'onefig') value = forScript(value)
  if (!node?.tag || insert) return value
  // What a tag makes of a scalar is up to its application, so to us it is text.
  const isText = typeof value === 'string' || isCollection(value)
  return new Tagged(node.tag, isText ? value : new Unquoted('yaml', text.trim()))
}

/** The scalars of a value, in order. Lists of one come and go in the untyped formats. */
const scalarsOf = (value: unknown): unknown[] =>
  typeof value === 'object' && value !== null ? Object.values(value).flatMap(scalarsOf) : [value]

/** In an untyped format, only the file's schema can give a value the type that was asked for. */
async function warnOfLostType(opened: Opened, path: Path, asked: unknown): Promise<void> {
  const { format, input, options } = opened
  const { root } = readText(format, input, options)
  const subject = subjectOf(format, root)
  const schema = await new Schemas({}, () => {}).of(opened, 'own').catch(() => undefined)
  const data = schema ? convertFor(subject, schema, {}) : subject.data
  const read = path.reduce(
    (holder, step) => (step === 0 && !Array.isArray(holder) ? holder : Object(holder)[step]),
    data,
  )
  const [wanted, found] = [scalarsOf(asked), scalarsOf(read ?? null)]
  const isText = (value: unknown): boolean => typeof value === 'string'
  if (
    isDeepStrictEqual(wanted, found) ||
    (wanted.every(isText) && (!schema || found.every(isText)))
  )
    return
  const reason = aboutPath(
    path,
    `${opened.name} holds only text, so this will not have the type that was given.`,
  )
  const hint = "Give it that type in the file's schema."
  for (const issue of locatedError(root, { code: 'unrepresentable', reason, path, hint }).issues)
    showWarning(issue)
}

function set(file: string, pathText: string, text: string, flags: SetFlags): Promise<void> {
  let path: Path = []
  return editInPlace(file, pathText, flags, {
    adds: true,
    plan(editing) {
      path = editing.path
      const { document, steps, warn } = editing
      const value = valueFor(editing, text, flags)
      const star = /(^|\.)\*($|[.[])/.test(pathText) ? steps.indexOf('*') : -1
      if (star >= 0 && document.get(steps.slice(0, star + 1)) === undefined) {
        warn({
          reason: 'this made a key that is named *.',
          hint: 'For every item or entry, write [*], as in containers[*].image.',
        })
      }
      return () => document[flags.insert ? 'insert' : 'set'](steps, value)
    },
    async review(after) {
      if (flags.json && !isTyped(after.format))
        await warnOfLostType(after, path, FORMATS.json.parse(text))
    },
  })
}

export function addSet(program: Command): void {
  pathCommand(program, 'set', 'change or add a value in place, keeping comments and layout')
    .argument('<value>', 'text; where values have types, it takes that of the one it replaces')
    .option('--json', 'read the value as JSON')
    .option('--insert', 'add the value before the list item at the path')
    .action(set)
}
