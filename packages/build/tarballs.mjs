// Packs every public package into `tarballs/`, or the folder that is given. Each tarball names the
// others by their path, so that no package manager looks for `@cfg` in a registry.

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { packedReadme } from './repository.mjs'

const packages = fileURLToPath(new URL('..', import.meta.url))
const out = resolve(process.argv[2] ?? 'tarballs')
const tarballOf = (name) => join(out, `${name.replace('@cfg/', 'cfg-')}.tgz`)
const work = fs.mkdtempSync(join(tmpdir(), 'cfg-tarballs-'))
fs.mkdirSync(out, { recursive: true })

for (const folder of fs.readdirSync(packages)) {
  const from = (name) => join(packages, folder, name)
  const {
    devDependencies: _,
    scripts: __,
    publishConfig,
    ...manifest
  } = JSON.parse(fs.readFileSync(from('package.json'), 'utf8'))
  if (manifest.private) continue
  for (const name of Object.keys(manifest.dependencies ?? {}))
    if (name.startsWith('@cfg/')) manifest.dependencies[name] = `file:${tarballOf(name)}`
  const copy = join(work, folder, 'package')
  for (const name of manifest.files) fs.cpSync(from(name), join(copy, name), { recursive: true })
  fs.writeFileSync(
    join(copy, 'README.md'),
    packedReadme(fs.readFileSync(from('README.md'), 'utf8'), folder),
  )
  fs.cpSync(join(packages, '../LICENSE'), join(copy, 'LICENSE'))
  fs.writeFileSync(
    join(copy, 'package.json'),
    JSON.stringify({ ...manifest, ...publishConfig }, null, 2),
  )
  execFileSync('tar', ['czf', tarballOf(manifest.name), 'package'], { cwd: join(work, folder) })
  console.log(tarballOf(manifest.name))
}
fs.rmSync(work, { recursive: true })
