import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { formats } from '@cfg/all'
import { scratch } from '@cfg/testkit'
import { expect } from 'vitest'

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url))
export const FORMATS = Object.keys(formats)

export const manifestOf = (name, root = ROOT) =>
  JSON.parse(fs.readFileSync(join(root, 'packages', name, 'package.json'), 'utf8'))

/** The folder names of the packages that are published. */
export const PUBLIC = fs
  .readdirSync(join(ROOT, 'packages'))
  .filter((name) => !manifestOf(name).private)

export const tool = (name, owner = '.') => join(ROOT, owner, 'node_modules/.bin', name)

/** The environment of a user's shell: without what pnpm and vitest put there for this checkout. */
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile|.*proxy))|pnpm_|NODE_PATH|NODE_ENV)/.test(name),
  ),
)
ENV.PATH = process.env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':')

/** Runs a program that must succeed, and returns its output. */
export function run(cwd, program, args, env = {}) {
  const result = spawnSync(program, args, { cwd, env: { ...ENV, ...env }, encoding: 'utf8' })
  expect(result.status, `${program} ${args.join(' ')}\n${result.stdout}${result.stderr}`).toBe(0)
  return result.stdout
}

/** A git repository with the working tree's files, uncommitted changes included. */
export function scratchClone() {
  const clone = scratch()
  const files = run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  for (const file of files.split('\0')) {
    if (file && fs.existsSync(join(ROOT, file))) fs.cpSync(join(ROOT, file), join(clone, file))
  }
  run(clone, 'git', ['init', '--initial-branch=main'])
  run(clone, 'git', ['add', '.'])
  run(clone, 'git', [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '-m',
    'Copy',
  ])
  return clone
}
