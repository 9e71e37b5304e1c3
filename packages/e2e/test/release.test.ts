import { spawnSync } from 'node:child_process'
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

  test('is refused with no repository, and with one a packed README has absolute links', () => {
    const { clone } = released('mico')
    const manifest = join(clone, 'package.json')
    const setRepository = (repository) =>
      fs.writeFileSync(
        manifest,
        JSON.stringify({ ...JSON.parse(fs.readFileSync(manifest)), repository }),
      )
    setRepository('')
    const refused = spawnSync(tool('pnpm'), ['release'], { cwd: clone, encoding: 'utf8' })
    expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining('"repository"')])

    setRepository('git+https://example.org/me/cfg.git')
    const folder = join(clone, 'packages/mico')
    const before = fs.readFileSync(join(folder, 'README.md'), 'utf8')
    run(folder, tool('pnpm'), ['pack', '--out', join(clone, 'mico.tgz')])
    const packed = run(clone, 'tar', ['xzOf', 'mico.tgz', 'package/README.md'])
    expect(packed).toContain('(https://example.org/me/cfg/blob/HEAD/docs/installing.md)')
    expect(packed).not.toContain('](.')
    expect(fs.readFileSync(join(folder, 'README.md'), 'utf8')).toBe(before)
  })

  test('a changeset for mico bumps mico and the umbrella, which then depends on it', () => {
    const { clone, bumped } = released('mico')
    expect(bumped).toEqual(['all', 'mico'])
    run(join(clone, 'packages/all'), tool('pnpm'), ['pack', '--out', join(clone, 'all.tgz')])
    const packed = JSON.parse(run(clone, 'tar', ['xzOf', 'all.tgz', 'package/package.json']))
    expect(packed.dependencies['@cfg/mico']).toBe(manifestOf('mico', clone).version)
  })
})
