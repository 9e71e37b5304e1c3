import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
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

export function migrating(): void {
  const yaml = JSON.stringify(createRequire(import.meta.url).resolve('yaml'))
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const [source, moved, back] = ['a.yaml', 'a.nt', 'back.yaml'].map((name) =>
    join(folder, name),
  ) as [string, string, string]
  const plain = `const { parse, stringify } = require(${yaml})
    fs.writeFileSync(process.argv[2], stringify(parse(fs.readFileSync(process.argv[1], 'utf8'))))`
  const jobs = {
    yaml: () => void node(['-e', plain, source, back]),
    migrate: () => node([CFG, 'migrate', source, '--force']),
    'convert --comments': () =>
      void node([CFG, 'convert', source, '--comments', '-o', join(folder, 'b.nt')]),
    'the way back': () => void node([CFG, 'convert', moved, '--comments', '-o', back]),
  }
  try {
    const [small = {}, large = {}] = [207_000, 2_070_000].map((size, index) => {
      const count = Math.round(size / component(100).length)
      writeFileSync(source, Array.from({ length: count }, (_, at) => component(at)).join(''))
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
