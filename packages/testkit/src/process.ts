import {
  execFile,
  type SpawnSyncOptions,
  type SpawnSyncReturns,
  spawnSync,
} from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

/** A folder with these files, which is removed when the test ends. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'cfg-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}

export const binOf = (name: 'cli' | 'onefig'): string =>
  fileURLToPath(new URL(`../../${name}/dist/bin.cjs`, import.meta.url))

/** Runs a package's built command in `folder`, which is its home folder too. */
export function runBuilt(
  name: 'cli' | 'onefig',
  folder: string,
  args: string[],
  options: SpawnSyncOptions = {},
): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [binOf(name), ...args], {
    cwd: folder,
    maxBuffer: 2 ** 28,
    ...options,
    env: { PATH: process.env.PATH, HOME: folder, ...options.env },
    encoding: 'utf8',
  })
}

/** `runBuilt`, for a test that must go on serving meanwhile. */
export function runBuiltAsync(
  folder: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<{ status: unknown; stdout: string; stderr: string }> {
  const options = { cwd: folder, env: { PATH: process.env.PATH, HOME: folder, ...env } }
  return new Promise((resolve) => {
    execFile(process.execPath, [binOf('cli'), ...args], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    )
  })
}

/** Code to preload, which makes a process of root's go on as the user nobody once it has started. */
export const AS_NOBODY = `const { Command } = require(require.resolve('commander', { paths: [process.argv[1]] }))
const { parseAsync } = Command.prototype
Command.prototype.parseAsync = function () {
  process.setgroups([])
  process.setgid(65534)
  process.setuid(65534)
  return parseAsync.call(this)
}`
