import type { DocumentPath, Path, Selector } from '@cfg/core'
import { follow, pathOf, routeTo } from '@cfg/core/internal'
import { invalidArgument, type Node, type Traits } from '@cfg/core/internal-kit'

const QUOTED = String.raw`"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"`
/** field = (key | json-string)? '=' (text | json-string) */
const FIELD = String.raw`(${QUOTED}|[^"[\]=,]*)=(${QUOTED}|[^"\],]*)`
/** step = '.'? (key | json-string) | '[' ('-'? index | json-string | field (',' field)*)? ']' */
const STEP = new RegExp(
  String.raw`(?:^\.?|\.)(${QUOTED}|[^".[\]][^.[\]]*)|\.?\[(?:(\d+|-[1-9]\d*|${QUOTED}|)|(${FIELD}(?:,${FIELD})*))\]`,
  'gy',
)

/** The fields of a selector, as they were typed. A field with no key is a parameter in scfg. */
type Fields = [key: string, value: string][]

/** A path as it was typed. What a selector's values mean depends on the format. */
export type TypedPath = (string | number | Fields | FromEnd)[]

/** `[-1]` is 1 back from the end of a list, and `[]` is the end itself. */
interface FromEnd {
  back: number
}

const unquoted = (text: string): string => (text[0] === '"' ? JSON.parse(text) : text)

/** Reads a path such as `server.hosts[0]` or `servers[name=web]`. A lone `.` is the whole document. */
export function parsePath(text: string): TypedPath {
  const steps = [...text.matchAll(STEP)]
  if (text !== '.' && (!text || steps.map(([step]) => step).join('') !== text)) {
    throw invalidArgument(
      `not a path: ${text}. Write server.hosts[0], a."b.c", servers[name=web], or . for the root.`,
    )
  }
  return steps.map(([, key, inner, fields = '']) => {
    if (key !== undefined) return unquoted(key)
    if (inner?.[0] === '"') return unquoted(inner)
    if (inner !== undefined)
      return /^\d/.test(inner) ? Number(inner) : { back: Math.abs(Number(inner)) }
    return [...fields.matchAll(new RegExp(`${FIELD},?`, 'gy'))].map(([, name = '', value = '']) => [
      name,
      value,
    ])
  })
}

/** A bare value where values have types: a number, a boolean or null, if it is spelled as one. */
function literalOf(text: string): unknown {
  if (/^-?\d+$/.test(text)) return BigInt(text)
  return /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(text)
    ? JSON.parse(text)
    : unquoted(text)
}

function selectorOf(fields: Fields, read: (text: string) => unknown): Selector {
  const params = fields.flatMap(([key, value]) => (key ? [] : [read(value)]))
  const named = fields.flatMap(([key, value]) => (key ? [[unquoted(key), read(value)]] : []))
  return Object.fromEntries(params.length ? [['$params', params], ...named] : named)
}

/** How many items are at `path`. Asking for each counts a lone value as the format does. */
function lengthAt(path: DocumentPath, exists: (path: DocumentPath) => boolean): number {
  let length = 0
  for (let step = 2 ** 26; step >= 1; step /= 2)
    if (exists([...path, length + step - 1])) length += step
  return length
}

/** The path for a document. A bare value is text, unless only its typed meaning picks an item. */
export function documentPath(
  typed: TypedPath,
  exists: (path: DocumentPath) => boolean,
  isBlank?: (path: DocumentPath) => boolean,
): DocumentPath {
  const path: DocumentPath[number][] = []
  for (const step of typed) {
    if (typeof step !== 'object') path.push(step)
    else if ('back' in step) {
      const index = (isBlank?.(path) ? 0 : lengthAt(path, exists)) - step.back
      path.push(index < 0 ? -step.back : index)
    } else {
      const readings = [unquoted, literalOf].map((read) => selectorOf(step, read))
      path.push(
        readings.find((selector) => exists([...path, selector])) ?? (readings[0] as Selector),
      )
    }
  }
  return path
}

/** The node that a path leads to in a tree, and the path with indexes for its selectors. */
export function lookUp(
  root: Node,
  typed: TypedPath,
  traits: Traits,
): { node: Node | undefined; path: Path } {
  const find = (path: DocumentPath): { node: Node | undefined; path: Path } => {
    const { route, isUnmatched } = routeTo(root, path, traits)
    const node = isUnmatched ? undefined : follow(root, route, traits)[route.length]
    return { node, path: pathOf(isUnmatched ? route.slice(0, -1) : route) }
  }
  return find(documentPath(typed, (path) => !!find(path).node))
}

/** A path up to its first selector, for a message. */
export function plainStart(path: DocumentPath): Path {
  const end = path.findIndex((step) => typeof step === 'object')
  return (end < 0 ? path : path.slice(0, end)) as Path
}
