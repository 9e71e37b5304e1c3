import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { FORMATS, manifestOf, PUBLIC, run, scratchClone, tool } from './repository'

/** A clone in which changesets has versioned a patch to one package, and what that bumped. */
function released(patched) {
  const clone = scratchClone()
  for (const name of fs.readdirSync(join(clone, '.changeset'))) {
    if (name.endsWith('.md')) fs.rmSync(join(clone, '.changeset', name))
  }
  fs.writeFileSync(
    join(clone, '.changeset/fix.md'),
    `---\n"@cfg/${patched}": patch\n---\n\nA fix.\n`,
  )
  run(clone, tool('pnpm'), ['install', '--frozen-lockfile', '--prefer-offline'])
  run(clone, tool('pnpm'), ['changeset', 'version'])
  const bumped = PUBLIC.filter(
    (name) => manifestOf(name, clone).version !== manifestOf(name).version,
  )
  return { clone, bumped }
}

describeWith('CFG_INSTALL_TESTS', 'a release', () => {
  test('a changeset for core bumps every package that holds a copy of it', () => {
    expect(released('core').bumped).toEqual(expect.arrayContaining(['core', 'all', ...FORMATS]))
  })

  test('a changeset for mico bumps mico and the umbrella, which then depends on it', () => {
    const { clone, bumped } = released('mico')
    expect(bumped).toEqual(['all', 'mico'])
    run(join(clone, 'packages/all'), tool('pnpm'), ['pack', '--out', join(clone, 'all.tgz')])
    const packed = JSON.parse(run(clone, 'tar', ['xzOf', 'all.tgz', 'package/package.json']))
    expect(packed.dependencies['@cfg/mico']).toBe(manifestOf('mico', clone).version)
  })
})
