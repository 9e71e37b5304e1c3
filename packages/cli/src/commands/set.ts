import { isCollection, Tagged, Unquoted } from '@cfg/core/internal-kit'
import { FORMATS, forScript, isTyped } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { type Editing, editInPlace } from '../edit.js'
import { type Flags, pathCommand } from '../flags.js'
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

const set = (file: string, pathText: string, text: string, flags: SetFlags): Promise<void> =>
  editInPlace(file, pathText, flags, {
    adds: true,
    plan(editing) {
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
  })

export function addSet(program: Command): void {
  pathCommand(program, 'set', 'change or add a value in place, keeping comments and layout')
    .argument('<value>', 'text; where values have types, it takes that of the one it replaces')
    .option('--json', 'read the value as JSON')
    .option('--insert', 'add the value before the list item at the path')
    .action(set)
}
