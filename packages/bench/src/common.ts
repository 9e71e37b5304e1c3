// YAML, TOML and JSON, each beside the libraries that people use for it.

import { deepStrictEqual } from 'node:assert'
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as json from '@cfg/json'
import * as toml from '@cfg/toml'
import * as yaml from '@cfg/yaml'
import { TomlDocument } from '@decimalturn/toml-patch'
import { load } from 'js-yaml'
import { applyEdits, modify } from 'jsonc-parser'
import * as smol from 'smol-toml'
import { parseDocument } from 'yaml'
import { timesOf } from './cold.js'
import { asRead, type Dataset, datasets } from './data.js'
import { growthOf } from './growth.js'
import { jobsOn, type Name } from './jobs.js'
import { printTable, race, ratio } from './measure.js'
import { CHART_SIZE, chart, reprint } from './migrating.js'
import { CFG, memoryOf, node } from './processes.js'

const PATH = ['component100', 'image', 'tag']

/** How long we take, as a multiple of a peer. `read` makes their results comparable. */
function versus(own: () => unknown, peer: () => unknown, read?: (text: string) => unknown): string {
  const [ours, theirs] = [own(), peer()].map((one) => (read ? read(`${one}`) : one))
  deepStrictEqual(structuredClone(ours), structuredClone(theirs))
  const times = race({ own, peer }, 15)
  return ratio(times.own, times.peer)
}

function reading(): Record<string, string> {
  const { data } = datasets('records', 1e6).at(-1) as Dataset
  const [asToml, asYaml] = [asRead(smol.stringify(data)), asRead(yaml.stringify(data))]
  const cold = (name: string): Parameters<typeof timesOf>[0][string] => ({
    file: 'text',
    text: asToml,
    data,
    work: `(await import('${name}')).parse(text)`,
  })
  const times = timesOf({ own: cold('@cfg/toml'), peer: cold('smol-toml') })
  return {
    'TOML parse of 1 MB, smol-toml': versus(
      () => toml.parse(asToml),
      () => smol.parse(asToml),
    ),
    'The same from a cold start': ratio(times.own, times.peer),
    'YAML parse of 1 MB, js-yaml': versus(
      () => yaml.parse(asYaml),
      () => load(asYaml),
    ),
  }
}

function editing(text: string): Record<string, string> {
  const data = JSON.parse(JSON.stringify(yaml.parse(text), (_, value) => value ?? ''))
  const [asToml, asJson] = [asRead(toml.stringify(data)), asRead(json.stringify(data))]
  function withYaml(): string {
    const document = parseDocument(text)
    document.setIn(PATH, '2.0')
    return `${document}`
  }
  function withTomlPatch(): string {
    const document = new TomlDocument(asToml)
    const changed = document.toJsObject
    changed.component100.image.tag = '2.0'
    document.patch(changed)
    return document.toTomlString
  }
  return {
    "One edit of the chart, yaml's Document": versus(
      () => `${yaml.parseDocument(text).set(PATH, '2.0')}`,
      withYaml,
      load,
    ),
    'The same as TOML, toml-patch': versus(
      () => `${toml.parseDocument(asToml).set(PATH, '2.0')}`,
      withTomlPatch,
      smol.parse,
    ),
    'The same as JSON, jsonc-parser': versus(
      () => `${json.parseDocument(asJson).set(PATH, '2.0')}`,
      () => applyEdits(asJson, modify(asJson, PATH, '2.0', {})),
      JSON.parse,
    ),
  }
}

function processes(text: string): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const file = join(folder, 'values.yaml')
  const onChart = (work: () => unknown) => (): string => {
    writeFileSync(file, text)
    work()
    return readFileSync(file, 'utf8')
  }
  const own = onChart(() => node([CFG, 'set', file, PATH.join('.'), '2.0']))
  const { PEERS: peers } = process.env
  const yq = (): unknown =>
    execFileSync(`${peers}/yq`, ['-i', `.${PATH.join('.')} = "2.0"`, file], { env: {} })
  try {
    const times = race({ own, peer: onChart(() => reprint(file, file)) }, 15)
    return {
      'cfg set on the chart, a process with yaml': ratio(times.own, times.peer),
      'The same, yq': peers ? versus(own, onChart(yq), load) : 'set PEERS',
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => line(index)).join('')

const SHAPES: Record<string, [Name, (count: number) => string]> = {
  'YAML, a chart': ['yaml', (count) => chart(20 * count)],
  'YAML, integer keys': ['yaml', (count) => lines(count, (at) => `${count - at}: a\n`)],
  'YAML, aliases': [
    'yaml',
    (count) => lines(count, (at) => `a${at}: &a${at} 1\nb${at}: *a${at}\n`),
  ],
  'TOML, tables': ['toml', (count) => lines(count, (at) => `[a.t${at}]\nb = 1 # c\n[[d]]\n`)],
  'TOML, integer keys': ['toml', (count) => lines(count, (at) => `${count - at} = 1\n`)],
  'JSON, integer keys': [
    'json',
    (count) => `{${lines(count, (at) => `"${count - at}": 1,\n`)}"a": 1}`,
  ],
}

function growing(): void {
  const rows = Object.entries(SHAPES).map(([shape, [name, make]]) => {
    const [small, large] = [make(10_000), make(100_000)]
    const times = growthOf(jobsOn(name, small), jobsOn(name, large))
    const [less, more] = [small, large].map((text) => memoryOf(name, text, 'parseDocument').held)
    const cells = times.map(([job, factor]) => [job, factor.toFixed(0)])
    return [shape, { ...Object.fromEntries(cells), "a document's memory": ratio(more, less) }]
  })
  printTable('Time for ten times the input', Object.fromEntries(rows))
}

export function common(): void {
  const text = asRead(chart(CHART_SIZE))
  const rows = Object.entries({ ...reading(), ...editing(text), ...processes(text) })
  printTable(
    'YAML, TOML and JSON',
    Object.fromEntries(rows.map(([work, cell]) => [work, { 'times the peer': cell }])),
  )
  growing()
}
