import { spawn } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { nestedtext } from '@cfg/all'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import * as yaml from 'yaml'
import { service } from './data.js'
import { median, printTable, ratio } from './measure.js'

const TEXT = { type: 'string' }
const FIELDS = {
  name: TEXT,
  host: TEXT,
  port: { type: 'integer' },
  enabled: { type: 'boolean' },
  region: TEXT,
  description: TEXT,
  tags: { type: 'array', items: TEXT },
}
const SCHEMA = {
  properties: {
    items: {
      type: 'array',
      items: { type: 'object', properties: FIELDS, required: ['name', 'port'] },
    },
  },
}

/** Without these, the peer would call out. */
const PEER_SETTINGS = {
  validate: true,
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
}

const inPackage = (name: string, file: string): string =>
  createRequire(import.meta.url)
    .resolve(`${name}/package.json`)
    .replace('package.json', file)

const SERVERS = {
  own: {
    args: [inPackage('@cfg/cli', 'dist/bin.cjs'), 'lsp', '--stdio'],
    languageId: 'nestedtext',
    write: (data: object) => `#:schema schema.json\n${nestedtext.stringify(data)}`,
  },
  peer: {
    args: [inPackage('yaml-language-server', 'bin/yaml-language-server'), '--stdio'],
    languageId: 'yaml',
    write: (data: object) => `# yaml-language-server: $schema=schema.json\n${yaml.stringify(data)}`,
  },
}

/** Records of which one has a bad port. */
const records = (count: number): object => ({
  items: Array.from({ length: count }, (_, at) => ({
    ...service(at),
    ...(at === 1 ? { port: 'many' } : {}),
  })),
})

type Figures = Record<'start' | 'change' | 'memory', number>

async function session(
  { args, languageId, write }: typeof SERVERS.own,
  folder: string,
): Promise<Figures> {
  const [small, large] = [write(records(5)), write(records(4700))]
  const started = performance.now()
  const child = spawn(process.execPath, args, { env: {}, stdio: ['pipe', 'pipe', 'ignore'] })
  const connection = createMessageConnection(child.stdout, child.stdin)
  let heard = (_count: number): void => {}
  connection.onRequest('workspace/configuration', ({ items }: { items: { section: string }[] }) =>
    items.map(({ section }) => (section === 'yaml' ? PEER_SETTINGS : {})),
  )
  connection.onRequest(() => null)
  connection.onNotification(
    'textDocument/publishDiagnostics',
    ({ diagnostics }: { diagnostics: unknown[] }) => heard(diagnostics.length),
  )
  connection.listen()
  /** Sends a notification, and waits for diagnostics with that many mistakes. */
  const until = (count: number, method: string, params: object): Promise<void> =>
    new Promise((resolve) => {
      heard = (found) => found === count && resolve()
      connection.sendNotification(`textDocument/${method}`, params)
    })

  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(folder).href,
    capabilities: { workspace: { configuration: true } },
  })
  await connection.sendNotification('initialized', {})
  const uri = pathToFileURL(join(folder, 'config')).href
  await until(1, 'didOpen', { textDocument: { uri, languageId, version: 1, text: small } })
  const start = performance.now() - started

  const text = large.replace('port: many', 'port: 1024')
  await until(0, 'didChange', { textDocument: { uri, version: 2 }, contentChanges: [{ text }] })
  const lines = text.slice(0, text.lastIndexOf('port: ') + 6).split('\n')
  const at = { line: lines.length - 1, character: (lines.at(-1) as string).length }
  const changes: number[] = []
  for (let round = 0; round < 6; round++) {
    const spoils = round % 2 === 0
    const range = { start: at, end: { ...at, character: at.character + Number(!spoils) } }
    const before = performance.now()
    await until(Number(spoils), 'didChange', {
      textDocument: { uri, version: 3 + round },
      contentChanges: [{ range, text: spoils ? 'x' : '' }],
    })
    changes.push(performance.now() - before)
  }
  const memory =
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024
  connection.dispose()
  child.kill()
  return { start, change: median(changes), memory }
}

export async function editor(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  const runs: Record<keyof typeof SERVERS, Figures[]> = { own: [], peer: [] }
  try {
    writeFileSync(join(folder, 'schema.json'), JSON.stringify(SCHEMA))
    for (let round = 0; round < 5; round++) {
      for (const name of ['own', 'peer'] as const)
        runs[name].push(await session(SERVERS[name], folder))
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
  const row = (key: keyof Figures): Record<string, string> => {
    const [own, peer] = [runs.own, runs.peer].map((all) =>
      median(all.map((figures) => figures[key])),
    ) as [number, number]
    return {
      'cfg lsp': own.toFixed(0),
      'yaml-language-server': peer.toFixed(0),
      'times better': ratio(peer, own),
    }
  }
  printTable('Language servers, over stdio', {
    'start to first diagnostics, ms': row('start'),
    'a change in 1 MB to its diagnostics, ms': row('change'),
    'peak memory, MB': row('memory'),
  })
}
