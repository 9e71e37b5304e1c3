import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { launch } from './chromium'

/** Serves the web build of VS Code that is installed in `tools` on loopback, and opens it. */
export async function openCode(tools, options, prepare = async () => {}) {
  const { runServer } = createRequire(join(tools, 'package.json'))(
    '@vscode/test-web/out/server/main.js',
  )
  const build = { type: 'static', location: join(tools, 'node_modules/code-oss') }
  const server = await runServer('127.0.0.1', 0, { build, esm: true, ...options })
  if (!server.listening) await once(server, 'listening')
  const browser = await launch(process.env.CHROMIUM)
  const page = await browser.newPage({ viewport: { width: 1100, height: 560 } })
  await prepare(page)
  // Its extension host is on a subdomain, which an address cannot have.
  await page.goto(`http://localhost:${server.address().port}/`)
  return { page, close: () => browser.close().then(() => server.close()) }
}
