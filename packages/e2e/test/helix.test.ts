import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { describeWith } from '@cfg/testkit'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setUpProject } from './project'

describeWith('HELIX', 'Helix', (program) => {
  test("with the manual's set-up, it shows a diagnostic and formats", async () => {
    const { folder, env } = setUpProject('toml', 'helix/languages.toml')
    // script gives it a terminal.
    const editor = spawn('script', ['-qc', 'stty cols 200 rows 30; "$HELIX" app.nt:2:9', 'log'], {
      cwd: folder,
      env: { ...env, XDG_CONFIG_HOME: folder, HELIX: program, TERM: 'xterm', SHELL: '/bin/sh' },
    })
    onTestFinished(() => void editor.kill())
    let screen = ''
    editor.stdout.on('data', (text) => (screen += text))
    const shown = () => stripVTControlCharacters(screen).replaceAll(' ', '')
    await vi.waitFor(() => expect(shown()).toContain('db.port:expectedanumber'), 60_000)

    await vi.waitFor(
      () => {
        editor.stdin.write(':write\r:format\r')
        expect(fs.readFileSync(join(folder, 'app.nt'), 'utf8')).toBe(
          'db:\n    port: many\n\nnote: spaces  \n',
        )
      },
      { timeout: 60_000, interval: 1000 },
    )
  })
})
