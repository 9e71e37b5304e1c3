import { CfgError, type DocumentPath, type Path, type Selector } from '@cfg/core'
import {
  EVERY,
  follow,
  pathOf,
  routeTo,
  type SelectorFields,
  type TypedPath,
  unquoted,
} from '@cfg/core/internal'
import type { Node, Traits } from '@cfg/core/internal-kit'

/** A bare value where values have types: a number, a boolean or null, if it is spelled as one. */
function literalOf(text: string): unknown {
  if (/^-?\d+$/.test(text)) return BigInt(text)
  return /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?)$/.test(text)
    ? JSON.parse(text)
    : unquoted(text)
}

function selectorOf(fields: SelectorFields, read: (text: string) => unknown): Selector {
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

/** Where a path leads in a tree. */
export interface Found {
  /** For a document's methods. */
  steps: DocumentPath
  /** The same, with indexes for its selectors. It ends before one that picks nothing. */
  path: Path
  node: Node | undefined
}

function find(root: Node, steps: DocumentPath, traits: Traits): Found {
  const { route, isUnmatched } = routeTo(root, steps, traits)
  const node = isUnmatched ? undefined : follow(root, route, traits)[route.length]
  return { steps, node, path: pathOf(isUnmatched ? route.slice(0, -1) : route) }
}

/** Each place that a path names. Only `[*]` makes that more or fewer than one. */
export function lookUp(root: Node, typed: TypedPath, traits: Traits): Found[] {
  const nodeAt = (path: DocumentPath): Node | undefined => find(root, path, traits).node
  const exists = (path: DocumentPath): boolean => !!nodeAt(path)
  const countAt = (path: DocumentPath): number =>
    traits.isBlank?.(nodeAt(path)?.value) ? 0 : lengthAt(path, exists)

  function stepsFor(path: DocumentPath, step: TypedPath[number]): DocumentPath {
    if (step === EVERY) {
      const value = nodeAt(path)?.value
      return [...(value instanceof Map ? value : Array(countAt(path))).keys()]
    }
    if (typeof step !== 'object') return [step]
    if ('back' in step) {
      const index = countAt(path) - step.back
      return [index < 0 ? -step.back : index]
    }
    // A bare value is text, unless only its typed meaning picks an item.
    const readings = [unquoted, literalOf].map((read) => selectorOf(step, read))
    return [readings.find((selector) => exists([...path, selector])) ?? (readings[0] as Selector)]
  }
  return typed
    .reduce<DocumentPath[]>(
      (paths, step) => paths.flatMap((path) => stepsFor(path, step).map((one) => [...path, one])),
      [[]],
    )
    .map((steps) => find(root, steps, traits))
}

export const noneFound = (pathText: string, source: string): CfgError =>
  new CfgError({
    code: 'not-found',
    reason: `${pathText}: [*] finds nothing in this file.`,
    source,
  })

/** A path up to its first selector, for a message. */
export function plainStart(path: DocumentPath): Path {
  const end = path.findIndex((step) => typeof step === 'object')
  return (end < 0 ? path : path.slice(0, end)) as Path
}
