import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { printTable, race, ratio } from './measure.js'
import { CFG, node } from './processes.js'

/** Real workflows under one schema, which is the one that check-jsonschema comes with. */
export function checking(): void {
  const { PEERS: peers, REAL_YAML: real } = process.env
  if (!peers || !real) return void console.log('\nSet PEERS and REAL_YAML to time cfg check.')
  const library = join(peers, '../lib')
  const found = (readdirSync(library, { recursive: true }) as string[]).find((name) =>
    name.endsWith('github-workflows.json'),
  )
  const schema = join(library, `${found}`)
  const workflows = readdirSync(join(real, 'workflow')).flatMap((name) =>
    name.endsWith('.yaml') ? join(real, 'workflow', name) : [],
  )
  const passes = (work: () => unknown): boolean => {
    try {
      work()
      return true
    } catch {
      return false
    }
  }
  const peer = (files: string[]): unknown =>
    execFileSync(join(peers, 'check-jsonschema'), ['--schemafile', schema, ...files], {
      env: {},
      stdio: 'pipe',
    })
  // Both must find the files valid, or one would be timed on its errors.
  const files = workflows.filter((file) => passes(() => peer([file])))
  const own = (paths: string[]): string => node([CFG, 'check', '--schema', schema, ...paths])
  const folder = mkdtempSync(join(tmpdir(), 'cfg-bench-'))
  try {
    const copies = (count: number): (() => string) => {
      const path = join(folder, `${count}`)
      mkdirSync(path)
      for (let index = 0; index < count; index++)
        writeFileSync(
          join(path, `${index}.yaml`),
          readFileSync(files[index % files.length] as string),
        )
      return () => own([path])
    }
    const times = race({ own: () => own(files), peer: () => peer(files) }, 9)
    const growth = race({ few: copies(1000), many: copies(10_000) }, 3)
    printTable('cfg check, as a whole process', {
      [`${files.length} workflows, times check-jsonschema`]: {
        ratio: ratio(times.own, times.peer),
      },
      '10,000 files, times 1,000': { ratio: ratio(growth.many, growth.few) },
    })
  } finally {
    rmSync(folder, { recursive: true })
  }
}
