import fs from 'node:fs'
import { join } from 'node:path'
import { scratch } from '@cfg/testkit'
import { ROOT } from './repository'

/** A small project for an editor to open. */
export const PROJECT = {
  '.cfg.nt': 'schemas:\n    app.nt: app.schema.json\n',
  'app.schema.json': JSON.stringify({
    properties: { db: { properties: { port: { type: 'integer' }, host: { type: 'string' } } } },
  }),
  'app.nt': 'db:\n  port: many\n  \nnote: spaces  \n',
}

/** The project as a home folder, with `cfg` on the path and the manual's block in `language` as `file`. */
export function setUpProject(language, file, more = {}, index = 0) {
  const manual = fs.readFileSync(join(ROOT, 'docs/editors.md'), 'utf8')
  const [, setup] = [...manual.matchAll(new RegExp(`^\`{3}${language}\\n(.*?)^\`{3}`, 'gms'))][
    index
  ]
  const folder = scratch({ ...PROJECT, ...more, [file]: setup, 'bin/.keep': '' })
  fs.symlinkSync(join(ROOT, 'packages/cli/dist/bin.cjs'), join(folder, 'bin/cfg'))
  return { folder, env: { HOME: folder, PATH: `${folder}/bin:${process.env.PATH}` } }
}
