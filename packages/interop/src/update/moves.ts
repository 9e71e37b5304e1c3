// An entry that is renamed or moved in the source is no new entry: it keeps its type and its bytes.

import { isCollection, type Node } from '@cfg/core/internal-kit'
import type { Views } from './views.js'

const keysOf = ({ value }: Node): string[] => (value instanceof Map ? [...value.keys()] : [])

function sharesMostKeys(one: Node, other: Node): boolean {
  const [known, keys] = [new Set(keysOf(one)), keysOf(other)]
  return 2 * keys.filter((key) => known.has(key)).length > Math.max(known.size, keys.length)
}

/** For each new key that stands where an old one stood, and holds much the same: that old key. */
export function renamesIn(
  old: Map<string, Node>,
  fresh: Map<string, Node>,
  views: Views,
): Map<string, string> {
  /** The keys that only `own` has, by the shared key that they follow. */
  function strays(own: typeof old, other: typeof old): Map<string | undefined, string[]> {
    const found = new Map<string | undefined, string[]>()
    let last: string | undefined
    for (const key of own.keys()) {
      if (other.has(key)) last = key
      else if (!found.get(last)?.push(key)) found.set(last, [key])
    }
    return found
  }
  const renames = new Map<string, string>()
  const gone = strays(old, fresh)
  for (const [place, added] of gone.size ? strays(fresh, old) : []) {
    const removed = gone.get(place) ?? []
    for (const [index, key] of added.entries()) {
      const node = fresh.get(key) as Node
      const was = [removed[index], removed.at(index - added.length)].find((one) => {
        const model = one === undefined ? undefined : old.get(one)
        return model && (views.print(model) === views.print(node) || sharesMostKeys(model, node))
      })
      if (was === undefined) continue
      renames.set(key, was)
      removed[removed.indexOf(was)] = '\0'
    }
  }
  return renames
}

/** What has gone from the output, in case it turns up elsewhere. A list's items have no key. */
export class Gone {
  readonly #byContent = new Map<string, Node>()
  readonly #byKey = new Map<string, Node[]>()

  constructor(readonly views: Views) {}

  get isEmpty(): boolean {
    return !this.#byContent.size
  }

  add(key: string | undefined, node: Node): void {
    const { value } = node
    this.#byContent.set(`${key}=${this.views.print(node)}`, node)
    if (!isCollection(value)) return
    if (key !== undefined && !this.#byKey.get(key)?.push(node)) this.#byKey.set(key, [node])
    for (const [step, child] of (value as Node[]).entries() as Iterable<[unknown, Node]>)
      this.add(typeof step === 'string' ? step : undefined, child)
  }

  /** The entry that said the same, or else the one collection that had this key. */
  find(key: string | undefined, node: Node): Node | undefined {
    const [lone, other] = (key !== undefined && this.#byKey.get(key)) || []
    const isAlike = lone && !other && lone.value?.constructor === node.value?.constructor
    return this.#byContent.get(`${key}=${this.views.print(node)}`) ?? (isAlike ? lone : undefined)
  }
}
