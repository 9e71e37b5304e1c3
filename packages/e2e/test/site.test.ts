import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { launch } from './chromium'
import { PUBLIC, ROOT, run, scratchClone } from './repository'

/** A clone with this checkout's built packages. The site installs its own generators. */
function builtClone() {
  const clone = scratchClone()
  for (const name of [...PUBLIC, 'playground'])
    fs.cpSync(join(ROOT, 'packages', name, 'dist'), join(clone, 'packages', name, 'dist'), {
      recursive: true,
    })
  const folders = ['.', ...PUBLIC.map((name) => `packages/${name}`)]
  for (const folder of folders.filter((one) => fs.existsSync(join(ROOT, one, 'node_modules'))))
    fs.cpSync(join(ROOT, folder, 'node_modules'), join(clone, folder, 'node_modules'), {
      recursive: true,
      verbatimSymlinks: true,
      filter: (path) => !path.endsWith('.pnpm'),
    })
  fs.symlinkSync(join(ROOT, 'node_modules/.pnpm'), join(clone, 'node_modules/.pnpm'))
  return clone
}

describeWith('CHROMIUM', 'the site', (executablePath) => {
  test('works under a base path and on a phone, and a broken link fails its build', async () => {
    const site = join(builtClone(), 'docs/site')
    const env = { BASE: '/a/b/', PORT: '0' }
    run(site, process.execPath, ['build.mjs'], env)
    const server = spawn(
      process.execPath,
      [join(ROOT, 'packages/playground/dist/serve.js'), 'dist'],
      { cwd: site, env },
    )
    const home = /http:\S+/.exec(await once(server.stdout, 'data'))[0]
    const browser = await launch(executablePath)
    onTestFinished(() => server.kill() && browser.close())
    const page = await browser.newPage({ viewport: { width: 360, height: 700 } })
    const surprises = []
    page.on('pageerror', ({ message }) => surprises.push(message))
    page.on('response', (response) => response.ok() || surprises.push(response.url()))

    for (const path of ['', 'docs/reference/@cfg.scfg.html', 'packages/scfg/']) {
      await page.goto(home + path)
      expect(await page.evaluate('document.documentElement.scrollWidth'), path).toBe(360)
    }
    const colours = await page
      .locator('.language-scfg code span[style]')
      .evaluateAll((spans) => spans.map((span) => span.getAttribute('style')))
    expect(new Set(colours).size).toBeGreaterThan(2)

    await page.click('#local-search button')
    await page.fill('#localsearch-input', 'rollback')
    await page.waitForSelector('.VPLocalSearchBox a[href^="/a/b/docs/onefig"]')

    const link = { source: 'a: 1', from: 'auto', format: 'scfg', config: 'old link', schema: '' }
    await page.goto(`${home}#${Buffer.from(JSON.stringify(link)).toString('base64url')}`, {
      waitUntil: 'commit',
    })
    await page.waitForSelector('#config :text("link")')
    await page.click('nav :text("Tutorial")')
    await page.waitForSelector('h1:has-text("Tutorial")')
    expect(surprises).toEqual([])

    fs.appendFileSync(join(site, '../cli.md'), '\n[Gone](api.md#no-such-heading)\n')
    const { status, stderr } = spawnSync(process.execPath, ['build.mjs'], {
      cwd: site,
      encoding: 'utf8',
    })
    expect([status, stderr]).toEqual([1, expect.stringContaining('#no-such-heading leads nowhere')])
  }, 900_000)
})
