import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runBuilt, scratch } from '@cfg/testkit'

/** A scratch folder with these files, and the built command to run in it. */
export function workspace(files = {}) {
  const folder = scratch(files)
  const cfg = (args, options) =>
    runBuilt('cli', folder, typeof args === 'string' ? args.split(' ') : args, options)
  return { folder, cfg, read: (name) => readFileSync(join(folder, name), 'utf8') }
}
