import { onefig } from '@cfg/all'
import { type CfgDocument, CfgError, type DocumentPath } from '@cfg/core'
import { toBoolean } from '@cfg/core/internal'
import { aboutPath, Numeral } from '@cfg/core/internal-kit'
import { aboutTyped, typedAs } from '@cfg/interop/internal'
import type { Editing } from './edit.js'
import { plainStart } from './path.js'

/** A path that starts with one of these is whole, whatever prefix its list has. */
const NIX_ROOT = /^(builtins|config|lib|modulesPath|null|options|pkgs)$/

const JSON_LITERAL = /^(true|false|null|-?(0|[1-9]\d*)(\.\d*[1-9])?)$/

const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === 'string')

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

/** The `pkgs` of the list `pkgs >> [git]` at `path`. */
function prefixAt(document: CfgDocument, path: DocumentPath): readonly string[] {
  const place = document.locate(path)?.value
  if (!place || !Array.isArray(document.get(path))) return []
  const text = document
    .toString()
    .replace(/^\ufeff/, '')
    .slice(place.start.offset, place.end.offset)
  const prefix = literalOf(/^[^[]*?(?=\s*>>)/.exec(text)?.[0] ?? '')
  return prefix instanceof onefig.Reference ? prefix.path : []
}

/** `text` as a path in the list at `holder`, if it spells one. */
function pathIn(
  document: CfgDocument,
  holder: DocumentPath,
  text: string,
): onefig.Reference | undefined {
  const prefix = prefixAt(document, holder)
  const given = literalOf(text)
  if (!(given instanceof onefig.Reference)) return undefined
  const [first = ''] = given.path
  const isWhole = first === prefix[0] || NIX_ROOT.test(first)
  return isWhole ? given : new onefig.Reference([...prefix, ...given.path])
}

/** Whether a new item at `path` joins a list of paths. */
function joinsPaths(document: CfgDocument, path: DocumentPath): boolean {
  const holder = path.slice(0, -1)
  const list = document.get(holder)
  if (!Array.isArray(list)) return false
  const hasPaths = list.some((item) => item instanceof onefig.Reference)
  return (
    prefixAt(document, holder).length > 0 ||
    (hasPaths && !list.some((item) => typeof item === 'string'))
  )
}

/** `text` as a number or a boolean like `old`, in lqf or onefig. */
function literalLike(old: unknown, text: string): unknown {
  const value = typeof old === 'boolean' ? toBoolean(text) : literalOf(text)
  if (value === undefined || kindOf(value) !== kindOf(old)) return undefined
  // In a TOML or Nix target, 2.0 is not the integer 2.
  return Number.isSafeInteger(value) && /[.e]/i.test(text)
    ? new Numeral(value as number, text, true)
    : value
}

/** `text` as a value of the type that is there now. What is new is text, except among paths. */
export function typedLike(
  { document, steps: path, node, opened, warn }: Editing,
  text: string,
): unknown {
  const { format, options } = opened
  const old = node?.value
  if (old === undefined ? joinsPaths(document, path) : old instanceof onefig.Reference) {
    const reference = pathIn(document, path.slice(0, -1), text)
    if (reference) return reference
  }
  if (old === null && text === 'null') return null
  if (!node || old === null) {
    const looksTyped = format.syntax.traits.keepsSpelling && JSON_LITERAL.test(text)
    if (looksTyped && !isListOfText(document.get(path.slice(0, -1)))) {
      warn({
        reason: aboutPath(
          plainStart(path),
          `${text} is written as text, since it replaces no typed value.`,
        ),
        hint: `If it is not text, set it again with --json. --json '"${text}"' gives text with no warning.`,
      })
    }
    return text
  }
  if (old instanceof onefig.Raw) return new onefig.Raw(text)
  const isSpelled = format.syntax.traits.keepsSpelling || typeof old === 'string'
  const value = isSpelled ? typedAs(format, node, text) : literalLike(old, text)
  if (value !== undefined) {
    const doubt = isSpelled && aboutTyped(node, value)
    if (doubt) warn({ ...doubt, reason: aboutPath(plainStart(path), doubt.reason) })
    return value
  }
  throw new CfgError({
    code: 'schema',
    reason: aboutPath(plainStart(path), `this is ${kindOf(old)}, and the new value is not.`),
    source: options.source,
    location: document.locate(path)?.value.start,
    path: plainStart(path),
    hint: 'To change its type, give the value as JSON, with --json.',
  })
}

/** `text` as an item to go before the one at `path`: of that one's type if it can be, else text. */
export function typedAmong(editing: Editing, text: string): unknown {
  try {
    return editing.node?.value instanceof onefig.Raw ? text : typedLike(editing, text)
  } catch (error) {
    if (error instanceof CfgError && error.code === 'schema') return text
    throw error
  }
}

/** `get` prints paths and raw blocks as text. Where that text comes back, they stay what they are. */
export function keepingPaths(old: unknown, value: unknown): unknown {
  const isCode = (one: unknown): boolean =>
    one instanceof onefig.Reference || one instanceof onefig.Raw
  if (isCode(old)) return `${old}` === value ? old : value
  if (old instanceof Map && value instanceof Map) {
    return new Map([...value].map(([key, child]) => [key, keepingPaths(old.get(key), child)]))
  }
  if (!Array.isArray(old) || !Array.isArray(value)) return value
  const codes = new Map<unknown, unknown>(old.filter(isCode).map((code) => [`${code}`, code]))
  return value.map((item, index) =>
    item === old[index] ? item : (codes.get(item) ?? keepingPaths(old[index], item)),
  )
}
