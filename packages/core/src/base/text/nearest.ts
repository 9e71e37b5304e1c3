/** Edits between two texts, where swapping neighbours is one. */
function distance(from: string, to: string): number {
  let [older, old]: [number[], number[]] = [
    [],
    Array.from({ length: to.length + 1 }, (_, at) => at),
  ]
  for (let row = 1; row <= from.length; row++) {
    const current = [row]
    for (let at = 1; at <= to.length; at++) {
      const isSwap = from[row - 1] === to[at - 2] && from[row - 2] === to[at - 1]
      current[at] = Math.min(
        (old[at] as number) + 1,
        (current[at - 1] as number) + 1,
        (old[at - 1] as number) + Number(from[row - 1] !== to[at - 1]),
        isSwap ? (older[at - 2] ?? Infinity) + 1 : Infinity,
      )
    }
    ;[older, old] = [old, current]
  }
  return old[to.length] as number
}

const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '')

/** A word, and the word without each of its letters. Two words that are one edit apart share one. */
const variantsOf = (word: string): string[] => [
  word,
  ...Array.from(word, (_, at) => word.slice(0, at) + word.slice(at + 1)),
]

/** Once a list has been searched this much, only names that are one edit away are looked for. */
const MOST_COMPARED = 2000

const searches: WeakMap<readonly string[], { compared: number; index?: Map<string, string[]> }> =
  /* @__PURE__ */ new WeakMap()

/** The names to compare with a word. Many slips among many names must not take their product. */
function candidates(word: string, names: readonly string[]): readonly string[] {
  const search = searches.get(names) ?? { compared: 0 }
  searches.set(names, search)
  if (search.compared < MOST_COMPARED) {
    search.compared += names.length
    return names
  }
  const index = search.index ?? new Map<string, string[]>()
  for (const name of search.index ? [] : names)
    for (const variant of variantsOf(plain(name)))
      if (!index.get(variant)?.push(name)) index.set(variant, [name])
  search.index = index
  return variantsOf(word).flatMap((variant) => index.get(variant)?.slice(0, 4) ?? [])
}

/** The one of `names` that `given` is most likely a slip for, if any is near enough. */
export function nearest(given: string, names: readonly string[]): string | undefined {
  const word = plain(given)
  let best: string | undefined
  let least = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1
  for (const name of word.length > 200 ? [] : candidates(word, names)) {
    const other = plain(name)
    if (name === given || Math.abs(other.length - word.length) >= least) continue
    const edits = distance(word, other)
    if (edits < least && edits < Math.max(word.length, other.length)) [best, least] = [name, edits]
  }
  return best
}
