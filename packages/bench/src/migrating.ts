import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { printTable, race, ratio } from './measure.js'
import { CFG, node } from './processes.js'

/** A part of a Helm chart's values: over half of it is comments, as in real ones. */
const component = (index: number): string => `## Settings of component ${index}.
## ref: https://example.org/docs/${index}
component${index}:
  enabled: true
  replicas: ${index % 5}

  image:
    # Where the image is pulled from.
    repository: example.org/team/app-${index}
    tag: "1.${index}"
    pullSecrets: []
  ## We recommend leaving this to the user, as a conscious choice.
  resources: {}
    # limits:
    #   cpu: 100m
    #   memory: 128Mi

  # The ports that the service opens, in order.
  ports:
    - name: http
      port: 8080 # behind the proxy
    # - name: https
    #   port: 8443
  priorityClassName:

`

export const CHART_SIZE = 207_000

export function chart(size: number): string {
  const length = Math.round(size / component(100).length)
  return Array.from({ length }, (_, at) => component(at)).join('')
}

const YAML = JSON.stringify(createRequire(import.meta.url).resolve('yaml'))

/** A process that parses a file and prints it with yaml. */
export const reprint = (from: string, to: string): void =>
  void node([
    '-e',
    `const { parse, stringify } = require(${YAML})
    fs.writeFileSync(process.argv[2], stringify(parse(fs.readFileSync(process.argv[1], 'utf8'))))`,
    from,
    to,
  ])

export function migrating(): void {
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const [source, moved, back] = ['a.yaml', 'a.nt', 'back.yaml'].map((name) =>
    join(folder, name),
  ) as [string, string, string]
  /** Brings in line an output that has `other` where the source has `part`. */
  function update(part: string, other: string): void {
    writeFileSync(back, readFileSync(source, 'utf8').replace(part, other))
    node([CFG, 'convert', moved, '--comments', '--update', '-o', back])
  }
  const jobs = {
    yaml: () => reprint(source, back),
    migrate: () => {
      for (const name of [moved, join(folder, 'a.schema.json')]) rmSync(name, { force: true })
      node([CFG, 'migrate', source])
    },
    'convert --comments': () =>
      void node([CFG, 'convert', source, '--comments', '-o', join(folder, 'b.nt')]),
    'the way back, to a new file': () => {
      rmSync(back, { force: true })
      node([CFG, 'convert', moved, '--comments', '-o', back])
    },
    '--update, with no change': () =>
      void node([CFG, 'convert', moved, '--comments', '--update', '-o', source]),
    '--update, with one': () => update('"1.100"', '"1.99"'),
    '--update, which removes a key': () => update('"1.100"', '"1.100"\n    old: 1'),
    '--update, which adds a key': () => update('    tag: "1.100"\n', ''),
  }
  try {
    const [small = {}, large = {}] = [CHART_SIZE, 10 * CHART_SIZE].map((size, index) => {
      writeFileSync(source, chart(size))
      return race(jobs, index ? 3 : 9)
    })
    const row = (job: string): [string, Record<string, string>] => [
      job,
      {
        'times yaml': ratio(small[job], small.yaml),
        'ten times the size': ratio(large[job], small[job]),
      },
    ]
    printTable(
      'Whole process on 207 KB of commented YAML',
      Object.fromEntries(Object.keys(jobs).map(row)),
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}
