import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describeWith } from '@cfg/testkit'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launch } from './chromium'
import { FORMATS, ROOT } from './repository'

const DIST = join(ROOT, 'packages/playground/dist')
const SLOW = { timeout: 30_000 }

describeWith('CHROMIUM', 'the playground', (executablePath) => {
  const shared = {}
  beforeAll(async () => {
    shared.server = spawn(process.execPath, [join(DIST, 'serve.js')], { env: { PORT: '0' } })
    shared.url = /http:\S+/.exec(await once(shared.server.stdout, 'data'))[0]
    shared.browser = await launch(executablePath)
  })
  afterAll(async () => {
    shared.server.kill()
    await shared.browser.close()
  })

  async function visit(url = shared.url, options = {}) {
    const page = await shared.browser.newPage(options)
    const surprises = []
    page.on('pageerror', (error) => surprises.push(error.message))
    page.on(
      'request',
      (request) =>
        /^(blob|file|data):/.test(request.url()) ||
        request.url().startsWith(shared.url) ||
        surprises.push(request.url()),
    )
    onTestFinished(() => page.close().then(() => expect(surprises).toEqual([])))
    await page.goto(url)
    const textOf = (id) =>
      page
        .locator(`#${id} .cm-line`)
        .allTextContents()
        .then((lines) => lines.join('\n'))
    const shows = (id, text) =>
      expect
        .poll(() => (id.endsWith('report') ? page.textContent(`#${id}`) : textOf(id)), SLOW)
        .toContain(text)
    async function paste(id, text) {
      await page.focus(`#${id} .cm-content`)
      await page.keyboard.press('Control+A')
      await page.keyboard.insertText(text)
    }
    return { page, shows, paste }
  }

  test('converts commented YAML, shows a schema error, and links to that state', async () => {
    const { page, shows, paste } = await visit()
    await shows('result', '"port": 8080')
    await paste(
      'schema',
      '{"properties": {"server": {"properties": {"port": {"type": "number"}}}}}',
    )
    await paste('source', 'server:\n  host: a\n  port: many # why\n')
    await shows('config', '    # why\n    port: many')
    await shows('result-report', 'server.port: expected a number.')
    await expect
      .poll(() => page.locator('#config .cm-lintRange-error').allTextContents(), SLOW)
      .toEqual(['many'])
    await (await visit(page.url())).shows('result-report', 'port: many')
    await paste('schema', '{}')
    await shows('result', '"port": "many"')
    await expect.poll(() => page.locator('#config .cm-lintRange-error').count(), SLOW).toBe(0)
  })

  test('migrates a paste, with its schema, its way back and a copy of each', async () => {
    const { page, shows, paste } = await visit(shared.url, {
      permissions: ['clipboard-read', 'clipboard-write'],
    })
    await shows('result', '"port": 8080')
    await paste('source', 'size: 3 # why\nzip: "01"\n')
    await shows('result', '"size": 3,\n  "zip": "01"')
    const outputs = {
      config: '#:schema',
      schema: '"size"',
      result: '"size": 3',
      back: 'size: 3 # why\nzip: "01"',
    }
    for (const [id, text] of Object.entries(outputs)) {
      await page.click(`#copy-${id}`)
      await expect.poll(() => page.evaluate('navigator.clipboard.readText()')).toContain(text)
    }
    await expect.poll(() => page.textContent('#copy-back')).toBe('Copied')
    await expect.poll(() => page.textContent('#copy-back'), SLOW).toBe('Copy the whole file')
  })

  test('shows a paste that cannot be converted at its place, and no example', async () => {
    const { page, shows, paste } = await visit()
    await shows('result', '"port": 8080')
    await paste('source', 'a: 1\na: 2\n')
    await page.click('label[for=format-scfg]')
    await shows('source-report', '2 | a: 2')
    await expect
      .poll(() => page.locator('#source .cm-lintRange-error').allTextContents())
      .toEqual(['a'])
    expect(await page.textContent('#config .cm-content')).toBe('')
  })

  test('keeps what was typed across tabs, and asks before it replaces that', async () => {
    const { page, shows, paste } = await visit()
    const asked = []
    page.on('dialog', (dialog) => asked.push(dialog.message()) && dialog.dismiss())
    await shows('result', '"port": 8080')
    await paste('config', 'mine: 1')
    await paste('source', 'other: 2')
    await expect.poll(() => asked.length, SLOW).toBe(1)
    await page.click('label[for=format-scfg]')
    await shows('config', 'other 2')
    await page.click('label[for=format-nestedtext]')
    await page.click('#example')
    await shows('config', 'mine: 1')
    expect(asked).toHaveLength(2)
  })

  test('takes TOML and JSON, and keeps markup as text', async () => {
    const { page, shows, paste } = await visit()
    const markup = '<img src=x>'
    await paste('source', `# ${markup}\n[t]\nk = "${markup}"`)
    await shows('config', `# ${markup}\nt:\n    k: ${markup}`)
    await paste(
      'schema',
      JSON.stringify({ properties: { k: { description: markup, enum: [markup] } } }),
    )
    await paste('source', '{"k": 1}')
    await shows('result-report', markup)
    await page.hover('#config .token-property')
    await expect
      .poll(() => page.locator('.cm-tooltip-hover').allTextContents(), SLOW)
      .toEqual([expect.stringContaining(markup)])
    expect(await page.locator('img[src=x]').count()).toBe(0)
  })

  test('works from its file, by keyboard, at the width of a phone, with an example of each format', async () => {
    const { page, shows } = await visit(pathToFileURL(join(DIST, 'site/index.html')).href, {
      viewport: { width: 360, height: 700 },
      colorScheme: 'dark',
    })
    await shows('config', 'port: 8080')
    for (const name of FORMATS) {
      await page.focus('#formats :checked')
      await page.keyboard.press('ArrowRight')
      await page.waitForTimeout(500)
      await page.keyboard.press('Shift+Tab')
      await page.keyboard.press('Shift+Tab')
      await page.keyboard.press('Enter')
      await expect
        .poll(() => page.locator('#config .token-property').count(), { ...SLOW, message: name })
        .toBeGreaterThan(0)
      await expect.poll(() => page.textContent('#result-report'), SLOW).toBe('')
    }
    await shows('config', 'Nothing is quoted')
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360)
  })
})
