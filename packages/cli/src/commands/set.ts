import { parts } from '@cfg/all/internal'
import { codecOf, forScript } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import { editableFormat } from '../input.js'
import { keepingPaths, typedAmong, typedLike } from '../typed-value.js'

async function set(
  file: string,
  pathText: string,
  text: string,
  flags: Flags & { json?: boolean; insert?: boolean },
): Promise<void> {
  const json = flags.json && (await codecOf('json'))
  await editInPlace(file, pathText, flags, (document, path, opened) => {
    let value: unknown = text
    if (json) {
      value = json.parse(text, { source: '<value>', maps: true, exact: true })
      if (typeof value === 'object' && !flags.insert)
        value = keepingPaths(document.get(path), value)
      if (opened.name === 'onefig') value = forScript(value)
    } else if (parts[editableFormat(opened).name].syntax.traits.typed) {
      value = flags.insert
        ? typedAmong(document, path, text, opened)
        : typedLike(document, path, text, opened)
    }
    document[flags.insert ? 'insert' : 'set'](path, value)
  })
}

export function addSet(program: Command): void {
  subcommand(program, 'set', 'change or add a value in place, keeping comments and layout')
    .argument('<file>', 'the file, or - to edit standard input')
    .argument('<path>', PATH_HELP)
    .argument('<value>', 'text; in lqf and onefig it takes the type of the value that it replaces')
    .option('--json', 'read the value as JSON')
    .option('--insert', 'add the value before the list item at the path')
    .action(set)
}
