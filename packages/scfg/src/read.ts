import { bare, type Dict, gather, Node, type Reading } from '@cfg/core/internal-kit'
import { Scanner } from './scan.js'
import type { ParseOptions } from './types.js'

/** The key under which a block keeps its directive's own parameters. */
export const PARAMS = '$params'

/** Builds the data view. */
export function read(reading: Reading, options: ParseOptions, takesAnyName?: boolean): unknown {
  const { placed } = reading
  const scanner = new Scanner(reading, options.trailingComments)

  function row(params: unknown[], nameEnd: number): unknown {
    if (!placed) return params
    const nodes = params as Node[]
    return reading.wrap(params, nodes[0]?.start ?? nameEnd, nodes.at(-1)?.end ?? nameEnd)
  }

  /** A directive with one parameter is that text, until its name turns out to be repeated. */
  function widen(lone: unknown): unknown {
    if (!(lone instanceof Node)) return [lone]
    const { source, value, start, end, keyStart, keyEnd } = lone
    return new Node(source, [new Node(source, value, start, end)], start, end).keyed(
      keyStart,
      keyEnd,
    )
  }

  function readChild(params: unknown[], brace: number): unknown {
    const block = reading.dict()
    if (params.length) reading.put(block, PARAMS, row(params, brace))
    readBlock(block)
    return reading.wrap(
      block,
      placed ? ((params[0] as Node | undefined)?.start ?? brace) : 0,
      scanner.end,
    )
  }

  function readBlock(block: Dict): void {
    while (scanner.next()) {
      let { name, nameStart, nameEnd, count, brace } = scanner
      if (name === PARAMS) {
        const hint = 'Plain data keeps parameters under that key. Read this file with Scfg.parse.'
        if (!takesAnyName)
          reading.mistake(
            `a directive is named ${PARAMS}.`,
            nameStart,
            hint,
            undefined,
            'unrepresentable',
          )
        name = ''
      }
      const earlier = reading.get(block, name)
      let value: unknown
      if (brace >= 0) value = readChild(scanner.params(), brace)
      else if (count === 1 && earlier === undefined) value = scanner.words[0]
      else value = row(scanner.params(), nameEnd)
      if (placed) (value as Node).keyed(nameStart, nameEnd)

      if (earlier === undefined) reading.put(block, name, value)
      else {
        const first = bare(earlier)
        const isList = Array.isArray(first) && typeof bare(first[0]) === 'object'
        gather(
          reading,
          block,
          name,
          typeof first === 'string' ? widen(earlier) : earlier,
          isList,
          value,
        )
      }
    }
  }

  const root = reading.dict()
  readBlock(root)
  return reading.wrap(root, 0, scanner.end)
}
