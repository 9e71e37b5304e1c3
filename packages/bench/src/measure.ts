export type Contestants = Record<string, () => unknown>

const SAMPLE_MS = 8
const WARM_UP_MS = 150
const SLOW_MS = 500

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number
}

function time(work: () => unknown, repeats: number): number {
  const start = performance.now()
  for (let count = 0; count < repeats; count++) {
    const result = work()
    // Reading a character joins a rope, so a writer cannot leave that work to its caller.
    if (typeof result === 'string' && !(result.charCodeAt(result.length >> 1) >= 0)) {
      throw new Error('a writer gave no text')
    }
  }
  return (performance.now() - start) / repeats
}

/** The median milliseconds of each contestant. They take turns, and the first turn rotates. */
export function race(contestants: Contestants, rounds: number): Record<string, number> {
  const entries = Object.entries(contestants).map(([name, work]) => {
    let last = 0
    for (let spent = 0; spent < WARM_UP_MS; spent += last) last = time(work, 1)
    return {
      name,
      work,
      isSlow: last > SLOW_MS,
      repeats: Math.ceil(SAMPLE_MS / last),
      samples: [] as number[],
    }
  })
  for (let round = 0; round < rounds; round++) {
    const first = round % entries.length
    for (const { work, isSlow, repeats, samples } of [
      ...entries.slice(first),
      ...entries.slice(0, first),
    ]) {
      // An untimed turn first, so that none pays for the garbage of the one before.
      if (!isSlow) time(work, repeats)
      samples.push(time(work, repeats))
    }
  }
  return Object.fromEntries(entries.map(({ name, samples }) => [name, median(samples)]))
}

export const ratio = (value = Number.NaN, base = Number.NaN): string =>
  (value / base).toFixed(value / base < 10 ? 2 : 0)

/** Prints rows of cells by column name, as a Markdown table. */
export function printTable(title: string, rows: Record<string, Record<string, string>>): void {
  const columns = [...new Set(Object.values(rows).flatMap(Object.keys))]
  const lines = [
    ['', ...columns],
    ['---', ...columns.map(() => '---:')],
    ...Object.entries(rows).map(([name, row]) => [name, ...columns.map((key) => row[key] ?? '')]),
  ]
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`)
}
