import { CfgError, type Schema } from '@cfg/core'
import type { Expectation } from '@cfg/core/internal'
import { invalidArgument, type Syntax } from '@cfg/core/internal-kit'
import { asFileFormat } from './formats.js'
import { type Branch, branchesOf, type Described, kindsOf, leavesOf } from './settings.js'
import type { FileFormat, FormatPackage } from './types.js'

/** A value that shows how a setting is written. */
function placeholder(expected: Expectation, depth = 0): unknown {
  const listed = expected.listed.find((one) => one !== null)
  const kind = kindsOf(expected).find((one) => one !== 'null')
  if (listed !== undefined) return listed
  if (kind === 'array') return depth < 3 ? [placeholder(expected.child(0), depth + 1)] : []
  if (kind !== 'object')
    return kind === 'boolean' ? false : /^(number|integer|bigint)$/.test(`${kind}`) ? 0 : ''
  const keys = depth < 3 ? (expected.shapes[0]?.required ?? []) : []
  return new Map(keys.map((key) => [key, placeholder(expected.child(key), depth + 1)]))
}

/**
 * The text of a starter file: each default as a value, each description as a comment, and each
 * setting with no default commented out. It never holds a secret's default. For JSON it is JSONC.
 *
 * @throws A `CfgError` if the schema offers no JSON Schema, or the format cannot hold its shape.
 * @example
 * writeFileSync('shop.config.nt', sampleConfig(schema, nestedtext))
 */
export function sampleConfig(
  schema: Schema,
  format: FileFormat | FormatPackage,
  options: Described = {},
): string {
  const { name, extensions, syntaxOf, stringify, parseDocument } = asFileFormat(format)
  if (!stringify || !parseDocument)
    throw invalidArgument(`the given format ${name} can only be read.`)
  const dialects = extensions.map((extension) => syntaxOf(extension) as Syntax<never>)
  const syntax = (dialects.find(({ comments }) => comments.markers.length) ??
    dialects[0]) as Syntax<never>
  const [marker] = syntax.comments.markers

  /** Whether the format gives this default back. An untyped one reads null as empty text. */
  function canHold(value: unknown): boolean {
    if (value === undefined || (value === null && !syntax.traits.typed)) return false
    try {
      return !!stringify?.({ a: { b: value } }, {})
    } catch (error) {
      if (error instanceof CfgError) return false
      throw error
    }
  }
  function isOn(branch: Branch): boolean {
    const { children, isNeeded } = branch
    if (!children) return canHold(branch.default)
    // To write a section that may be left out would make its keys needed.
    const needsMore = leavesOf(children).some(
      (leaf) => leaf.isNeeded && !leaf.required && !isOn(leaf),
    )
    return isNeeded || (!needsMore && children.some(isOn))
  }
  const dataOf = (branches: Branch[]): Map<unknown, unknown> =>
    new Map(
      branches
        .filter((branch) => marker || isOn(branch))
        .map((branch) => {
          const { path, children, expected } = branch
          return [
            path.at(-1),
            children ? dataOf(children) : isOn(branch) ? branch.default : placeholder(expected),
          ]
        }),
    )
  const branches = branchesOf(schema, options)
  const text = stringify(dataOf(branches), { multiline: true })
  if (!marker) return text

  const document = parseDocument(text, { ...syntax.options })
  const lines = text.split('\n').map((line) => ({ line, above: [] as string[], isOff: false }))
  function mark(branch: Branch): void {
    const { key, value } = document.locate(branch.path) ?? {}
    const own = value ? lines.slice((key ?? value).start.line - 1, value.end.line) : []
    own[0]?.above.push(...(branch.description?.split(/\r\n|[\n\r\x85\u2028\u2029]/) ?? []))
    if (!isOn(branch)) for (const one of own) one.isOff = true
    branch.children?.forEach(mark)
  }
  branches.forEach(mark)
  return lines
    .flatMap(({ line, above, isOff }) => {
      const [indent = ''] = /^\s*/.exec(line) ?? []
      const comment = (words: string): string =>
        `${indent}${marker} ${words.replace(/\p{Cc}/gu, ' ')}`.trimEnd()
      return [...above.map(comment), isOff && line ? comment(line.trimStart()) : line]
    })
    .join('\n')
}
