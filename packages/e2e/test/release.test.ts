import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { manifestOf, PUBLIC, run, scratchClone, tool } from './repository'

describeWith('CFG_INSTALL_TESTS', 'a release', () => {
  test('a changeset for mico bumps mico and the umbrella, which then depends on it', () => {
    const clone = scratchClone()
    for (const name of fs.readdirSync(join(clone, '.changeset'))) {
      if (name.endsWith('.md')) fs.rmSync(join(clone, '.changeset', name))
    }
    fs.writeFileSync(join(clone, '.changeset/fix.md'), '---\n"@cfg/mico": patch\n---\n\nA fix.\n')
    run(clone, tool('pnpm'), ['install', '--frozen-lockfile', '--prefer-offline'])
    run(clone, tool('pnpm'), ['changeset', 'version'])

    const bumped = PUBLIC.filter(
      (name) => manifestOf(name, clone).version !== manifestOf(name).version,
    )
    expect(bumped).toEqual(['all', 'mico'])
    run(join(clone, 'packages/all'), tool('pnpm'), ['pack', '--out', join(clone, 'all.tgz')])
    const packed = JSON.parse(run(clone, 'tar', ['xzOf', 'all.tgz', 'package/package.json']))
    expect(packed.dependencies['@cfg/mico']).toBe(manifestOf('mico', clone).version)
  })
})
