import type { Span } from '../types/span.js'

/** How many of the sorted `items` start at or before `offset`. */
export function countUpTo(items: readonly { start: number }[], offset: number): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if ((items[middle] as { start: number }).start <= offset) low = middle + 1
    else high = middle
  }
  return low
}

/** The one of the sorted `spans` that holds `offset`. */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const span = spans[countUpTo(spans, offset) - 1]
  return span && offset < span.end ? span : undefined
}
