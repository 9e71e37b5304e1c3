import { onefig } from '@cfg/all'
import { type CfgDocument, CfgError, type Path } from '@cfg/core'
import { aboutPath, Numeral, toBoolean } from '@cfg/core/internal'
import { codecOf } from '@cfg/interop/internal'
import type { Command } from 'commander'
import { editInPlace } from '../edit.js'
import { type Flags, PATH_HELP, subcommand } from '../flags.js'
import type { Opened } from '../input.js'
import { parsePath } from '../path.js'

const TYPED_FORMATS = ['lqf', 'onefig']

/** What onefig reads `text` as. Its numbers are spelled like lqf's. */
function literalOf(text: string): unknown {
  try {
    const { value, ...rest } = onefig.parse(`value = ${text}`)
    return /#|\/\//.test(text) || Object.keys(rest).length ? undefined : value
  } catch {
    return undefined
  }
}

function kindOf(value: unknown): string {
  if (value instanceof onefig.Reference) return 'a path'
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a table'
  return typeof value === 'bigint' ? 'a number' : `a ${typeof value}`
}

/** `text` as a value of the type that is at `path` now. A new key gets text. */
function typedLike(document: CfgDocument, path: Path, text: string, opened: Opened): unknown {
  const old = document.get(path)
  if (old === null && text === 'null') return null
  if (old === undefined || old === null || typeof old === 'string') return text
  if (old instanceof onefig.Raw) return new onefig.Raw(text)
  const value = typeof old === 'boolean' ? toBoolean(text) : literalOf(text)
  if (value !== undefined && kindOf(value) === kindOf(old)) {
    // In a TOML or Nix target, 2.0 is not the integer 2.
    return Number.isSafeInteger(value) && /[.e]/i.test(text)
      ? new Numeral(value as number, text, true)
      : value
  }
  throw new CfgError({
    code: 'schema',
    reason: aboutPath(path, `this is ${kindOf(old)}, and the new value is not.`),
    source: opened.options.source,
    location: document.locate(path)?.value.start,
    path,
    hint: 'To change its type, give the value as JSON, with --json.',
  })
}

async function set(
  file: string,
  pathText: string,
  text: string,
  flags: Flags & { json?: boolean },
): Promise<void> {
  const path = parsePath(pathText)
  const json = flags.json && (await codecOf('json'))
  await editInPlace(file, flags, (document, opened) => {
    let value: unknown = text
    if (json) value = json.parse(text, { source: '<value>', maps: true, exact: true })
    else if (TYPED_FORMATS.includes(opened.name)) value = typedLike(document, path, text, opened)
    document.set(path, value)
  })
}

export function addSet(program: Command): void {
  subcommand(program, 'set', 'change or add a value in place, keeping comments and layout')
    .argument('<file>', 'the file, or - to edit standard input')
    .argument('<path>', PATH_HELP)
    .argument('<value>', 'text; in lqf and onefig it takes the type of the value that it replaces')
    .option('--json', 'read the value as JSON')
    .action(set)
}
