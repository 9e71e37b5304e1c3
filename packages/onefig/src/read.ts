import { CfgError } from '@cfg/core'
import { type Dict, isDict, type Node, type Reading, toSource } from '@cfg/core/internal-kit'
import { held } from './read-data.js'
import { noStatements, ScriptReader, type Statements } from './read-statements.js'
import type { ParseOptions, Resolve } from './types.js'

/** The root table's node. */
export interface ScriptNode extends Node {
  statements: Statements
}

export function rootOf(reading: Reading, root: Dict, statements: Statements): unknown {
  const table = reading.wrap(root, 0, reading.source.text.length)
  return reading.placed ? Object.assign(table as Node, { statements }) : table
}

function resolveImport(
  { source }: Reading,
  specifier: string,
  offset: number,
  resolve?: Resolve,
): ReturnType<Resolve> {
  if (!resolve) {
    const hint = 'Pass the resolve option, or use loadFile from @cfg/all/node.'
    return source.fail('import', 'an import needs the resolve option.', offset, hint)
  }
  try {
    const { source: name, input } = resolve(specifier, source.name)
    return { source: name, input }
  } catch (cause) {
    const { reason, message, code } = Object(cause) as Partial<CfgError>
    const issue = {
      reason: `cannot import ${specifier}: ${reason ?? message}`,
      ...source.place(offset),
    }
    throw new CfgError({ code: code === 'too-large' ? code : 'import', ...issue }, { cause })
  }
}

export function checkNames(reading: Reading, root: Dict, { targets, commands }: Statements): void {
  for (const { name, format, merge, script, offset } of targets) {
    const content = held(reading, reading.get(root, name))
    if (!isDict(content) && !(/json|yaml/.test(format) && !merge && Array.isArray(content))) {
      script.fail('not-found', `there is no table named ${name}.`, offset, `Add ${name} = { ... }.`)
    }
  }
  const written = new Set(targets.map(({ name }) => name))
  for (const { name, script, offset } of commands) {
    if (!written.has(name)) {
      script.fail('not-found', `${name} has no target.`, offset, `Add conff json ${name}: "file".`)
    }
  }
}

/** Reads a script with everything that it imports. */
export function read(
  main: Reading,
  options: ParseOptions,
  Reader = ScriptReader,
  check = checkNames,
): unknown {
  const root = main.dict()
  const statements = noStatements()
  const seen = new Set<string | undefined>()
  const chain: (string | undefined)[] = []

  function readScript(reading: Reading): void {
    const reader = new Reader(reading)
    reader.found = statements
    reader.onImport = (specifier, offset) => {
      const { source, input } = resolveImport(reading, specifier, offset, options.resolve)
      if (chain.includes(source)) {
        const cycle = [...chain.slice(chain.indexOf(source)), source].join(' -> ')
        reading.source.fail(
          'import',
          `import cycle: ${cycle}.`,
          offset,
          'Remove one of these imports.',
        )
      }
      if (seen.has(source)) return
      reading.checkDepth(chain.length + 1, offset)
      const script = toSource(input, { ...options, source })
      readScript(new (main.constructor as typeof Reading)(script, options, main.maps, main.search))
    }
    seen.add(reading.source.name)
    chain.push(reading.source.name)
    reader.script(root)
    chain.pop()
  }

  readScript(main)
  check(main, root, statements)
  return rootOf(main, root, statements)
}
