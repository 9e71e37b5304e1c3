import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onFile } from '@cfg/core/internal-node'
import { apply } from '../node/apply.js'
import { compile } from '../node/compile.js'
import { rollback } from '../node/rollback.js'
import { say } from './output.js'

const EXPECTED = { json: '"port": 8080', toml: 'port = 8080', nix: 'port = 8080;' }

function step(name: string, passed: boolean): void {
  if (!passed) throw new Error(`the self-test could not ${name}.`)
  say(`ok  ${name}`)
}

export function selfTest(): void {
  const folder = onFile(tmpdir(), () => fs.mkdtempSync(join(tmpdir(), 'onefig-test-')))
  try {
    const script = join(folder, 'test.nf')
    const targets = Object.keys(EXPECTED).map(
      (format) => `conff ${format} app: "out/app.${format}"`,
    )
    fs.writeFileSync(script, ['app.port = 8080', ...targets].join('\n'))
    const bundle = compile(script)
    const stateDir = join(folder, 'state')
    step(
      'compile a script',
      apply(bundle, { cwd: folder, stateDir }).changes.length === targets.length,
    )
    for (const [format, line] of Object.entries(EXPECTED)) {
      const text = fs.readFileSync(join(folder, `out/app.${format}`), 'utf8')
      step(`write a ${format} target`, text.includes(line))
    }
    rollback({ stateDir })
    step('roll the run back', !fs.existsSync(join(folder, 'out')))
    say('onefig works.')
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}
