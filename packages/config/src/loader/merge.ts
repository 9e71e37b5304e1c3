import type { Path } from '@cfg/core'
import {
  type Expectation,
  type Fields,
  isFields,
  type Notation,
  nodeAt,
  recordOfRows,
  type Subject,
  setOwn,
} from '@cfg/core/internal'
import type { Contribution } from './layer.js'

type Step = Path[number]

/** A value, with the contributions that it is made of: one, unless it has been merged. */
interface Merged {
  value: unknown
  givers: Contribution[]
  notation: Notation
  /** Of an object that several gave, or of a list of which a variable changed an item. */
  children?: Map<Step, Merged>
}

/** The keys of a value that stands for an object, by the rules of its format. */
function asObject(value: unknown, { traits }: Notation, expected: Expectation): Fields | undefined {
  const wantsObject = expected.allows('object')
  const wantsList = expected.allows('array')
  const { rowKey } = traits
  if (
    rowKey &&
    wantsObject &&
    !wantsList &&
    !(typeof value === 'string' && expected.takesText(value))
  ) {
    for (const shape of expected.shapes) {
      const record = recordOfRows(shape, value, rowKey)
      if (record) return record
    }
  }
  if (isFields(value)) return traits.loneIsList && wantsList && !wantsObject ? undefined : value
  if (!wantsObject || wantsList) return undefined
  if (traits.isBlank?.(value)) return expected.takesText('') ? undefined : {}
  const isLone = traits.loneIsList && Array.isArray(value) && value.length === 1
  return isLone && isFields(value[0]) ? value[0] : undefined
}

function asList({ value, notation: { traits } }: Merged): unknown[] {
  if (Array.isArray(value)) return value
  return traits.loneIsList && value != null && !traits.isBlank?.(value) ? [value] : []
}

/** In YAML, a key with nothing after it reads as null, and only its text tells the two apart. */
function isBareKey(value: unknown, giver: Contribution, path: Path): boolean {
  const node = value === null && giver.written && nodeAt(giver.written(), giver.data, path).node
  return !!node && node.start === node.end
}

/** Gives each child of `content` its own record, so that `giver` can change some. */
function split(earlier: Merged, content: Fields | unknown[], giver: Contribution): Merged {
  const { givers, notation } = earlier
  const entriesOf = (): [Step, unknown][] =>
    Array.isArray(content) ? [...content.entries()] : Object.entries(content)
  const merged =
    earlier.children && earlier.value === content
      ? earlier
      : {
          value: Array.isArray(content) ? [...content] : { ...content },
          givers: [...givers],
          notation: { traits: { missingIsEmpty: notation.traits.missingIsEmpty } },
          children: new Map(
            entriesOf().map(([step, value]) => [step, { value, givers, notation }]),
          ),
        }
  merged.givers.push(giver)
  merged.notation.traits.missingIsEmpty ||= giver.notation.traits.missingIsEmpty
  return merged
}

function putChild(holder: Merged, step: Step, child: Merged): void {
  holder.children?.set(step, child)
  setOwn(holder.value as Fields, step as string, child.value)
}

function merge(
  earlier: Merged | undefined,
  value: unknown,
  giver: Contribution,
  expected: Expectation,
  path: Path,
): Merged {
  const below = earlier && asObject(earlier.value, earlier.notation, expected)
  const above =
    below && (isBareKey(value, giver, path) ? {} : asObject(value, giver.notation, expected))
  if (!earlier || !below || !above) return { value, givers: [giver], notation: giver.notation }
  // A key with nothing after it changes nothing, even where that is a null.
  if (!isFields(value) && !Object.keys(above).length) return earlier
  const merged = split(earlier, below, giver)
  for (const key of Object.keys(above))
    putChild(
      merged,
      key,
      merge(merged.children?.get(key), above[key], giver, expected.child(key), [...path, key]),
    )
  return merged
}

/** Merges a contribution at its path, of which `level` steps have been taken. */
function mount(
  earlier: Merged | undefined,
  giver: Contribution,
  expected: Expectation,
  level: number,
): Merged {
  const step = giver.path[level]
  if (step === undefined) return merge(earlier, giver.data, giver, expected, giver.path)
  const content =
    earlier &&
    (typeof step === 'number'
      ? asList(earlier)
      : asObject(earlier.value, earlier.notation, expected))
  const empty = typeof step === 'number' ? [] : {}
  const merged = split(
    content ? earlier : { value: empty, givers: [], notation: giver.notation },
    content ?? empty,
    giver,
  )
  putChild(merged, step, mount(merged.children?.get(step), giver, expected.child(step), level + 1))
  return merged
}

/** The data of all layers as one, in which each value remembers who gave it. */
export class Layered {
  readonly contributions: Contribution[] = []
  #root: Merged | undefined

  constructor(readonly expected: Expectation) {}

  add(giver: Contribution): void {
    this.contributions.push(giver)
    if (giver.data !== undefined) this.#root = mount(this.#root, giver, this.expected, 0)
  }

  /** What the layers so far have at `path`, as a list or an object if they can. */
  contentAt(path: Path, asKind: 'list' | 'object'): unknown[] | Fields | undefined {
    let merged = this.#root
    let expected = this.expected
    for (const [level, step] of [...path, asKind === 'list' ? 0 : ''].entries()) {
      if (!merged) break
      const content =
        typeof step === 'number'
          ? asList(merged)
          : asObject(merged.value, merged.notation, expected)
      if (!content || level === path.length) return content
      const value = Object.hasOwn(content, step) ? Object(content)[step] : undefined
      merged = merged.children?.get(step) ?? { ...merged, value, children: undefined }
      expected = expected.child(step)
    }
    return undefined
  }

  /** What the schema judges. Each value is converted by the rules of its own format. */
  get subject(): Subject {
    const root = this.#root
    const merged = new Map<unknown, Merged>()
    const queue = root?.children ? [root] : []
    for (const holder of queue) {
      merged.set(holder.value, holder)
      for (const child of holder.children?.values() ?? []) if (child.children) queue.push(child)
    }
    return {
      data: root ? root.value : this.expected.allows('array') ? [] : {},
      notation: root?.notation ?? { traits: {} },
      notationOf: (holder, step) => merged.get(holder)?.children?.get(step)?.notation,
    }
  }

  /** Who gave the value at `path`, or else the nearest one that holds it. The winner is last. */
  giversAt(path: Path): Contribution[] {
    let merged = this.#root
    for (const step of path) {
      const child = merged?.children?.get(Array.isArray(merged.value) ? Number(step) : `${step}`)
      if (!child) break
      merged = child
    }
    return merged?.givers ?? []
  }
}
