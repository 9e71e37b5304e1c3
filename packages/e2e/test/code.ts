import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { join } from 'node:path'
import { scratch } from '@cfg/testkit'
import { onTestFinished, vi } from 'vitest'
import { launch } from './chromium'
import { run } from './repository'

const QUIET = ['--disable-telemetry', '--disable-update-check', '--disable-proxy']

/**
 * Installs a .vsix in VS Code as code-server runs it, serves that on loopback, and opens `folder`.
 * `extensions` holds the files of further extensions.
 */
export async function openCode(program, { vsix, folder, settings = {}, extensions = {} }) {
  const home = scratch({
    'data/User/settings.json': JSON.stringify({
      'workbench.startupEditor': 'none',
      'chat.disableAIFeatures': true,
      ...settings,
    }),
    ...Object.fromEntries(
      Object.entries(extensions).map(([path, text]) => [`extensions/${path}`, text]),
    ),
  })
  // With no gallery, it has nobody to call.
  const env = {
    HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    PATH: `${join(program, '..')}:${process.env.PATH}`,
    EXTENSIONS_GALLERY: '{}',
    PASSWORD: randomUUID(),
  }
  const places = ['--user-data-dir', `${home}/data`, '--extensions-dir', `${home}/extensions`]
  run(home, program, [...places, '--install-extension', vsix], env)

  const flags = [...places, ...QUIET, '--disable-workspace-trust', '--bind-addr', '127.0.0.1:0']
  const server = spawn(program, flags, { env, detached: true })
  const closed = once(server, 'exit')
  onTestFinished(async () => {
    process.kill(-server.pid, 'SIGKILL')
    await closed
  })
  let output = ''
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (output += text))
  const [, port] = await vi.waitUntil(() => /listening on http:\S+:(\d+)/.exec(output), 60_000)

  const browser = await launch(process.env.CHROMIUM)
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 1100, height: 560 } })
  await page.goto(`http://localhost:${port}/?folder=${encodeURIComponent(folder)}`)
  await page.fill('input[type=password]', env.PASSWORD)
  await page.keyboard.press('Enter')
  return page
}
