import { formats } from '@cfg/all'
import { asRead, datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

/** Spoils the line of a host, in any format but mico, where no text is invalid. */
const spoiled = (line: string): string => line.replace(/host\W*/, 'host "').replace(/"$/, '')

export function diagnosing(): void {
  const rows: Record<string, Record<string, string>> = {}
  for (const { formats: names, data } of datasets('records', 1e6)) {
    for (const name of names.filter((one) => one !== 'mico')) {
      const { stringify, parse, diagnose } = formats[name]
      const clean = asRead(stringify(data))
      const hosts = clean.split('host').length - 1
      for (const [row, every] of [
        ['in every record', 1],
        ['100, spread evenly', Math.floor(hosts / 100)],
      ] as const) {
        let count = 0
        const text = asRead(
          clean.replace(/^.*host.*$/gm, (line) => (++count % every ? line : spoiled(line))),
        )
        if (diagnose(text).length !== 100) throw new Error(`${name} does not find 100 mistakes`)
        const times = race({ diagnose: () => diagnose(text), parse: () => parse(clean) }, 11)
        rows[row] = { ...rows[row], [name]: ratio(times.diagnose, times.parse) }
      }
    }
  }
  printTable('diagnose on 1 MB with mistakes, times parse of the clean text', rows)
}
