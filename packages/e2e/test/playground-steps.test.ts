// The main sequences, in both browsers. Playwright drives only its own build of Firefox.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { launch } from './chromium'
import { ROOT } from './repository'

/** Whatever Firefox would fetch for itself goes to a closed port on loopback. */
const LOOPBACK_ONLY = {
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 9,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 9,
  'network.proxy.failover_direct': false,
}

const BROWSERS = {
  CHROMIUM: launch,
  FIREFOX: (executablePath) =>
    createRequire(join(process.env.RUNTIMES, 'package.json'))('puppeteer-core').launch({
      browser: 'firefox',
      executablePath,
      extraPrefsFirefox: LOOPBACK_ONLY,
      // As in Chromium. Puppeteer clicks without waiting for a scroll to end, and this page has none.
      defaultViewport: { width: 1280, height: 720 },
    }),
}

for (const [name, start] of Object.entries(BROWSERS)) {
  describeWith(name, `the playground in ${name.toLowerCase()}`, (executablePath) => {
    const shared = {}
    beforeAll(async () => {
      const serve = join(ROOT, 'packages/playground/dist/serve.js')
      shared.server = spawn(process.execPath, [serve], { env: { PORT: '0' } })
      shared.url = /http:\S+/.exec(await once(shared.server.stdout, 'data'))[0]
      shared.browser = await start(executablePath)
    })
    afterAll(async () => {
      shared.server.kill()
      await shared.browser.close()
    })

    async function visit(url = shared.url) {
      const page = await shared.browser.newPage()
      onTestFinished(() => page.close())
      await page.goto(url)
      const textOf = (selector) =>
        page.$eval(selector, (node) => (node.checkVisibility() ? node.textContent : ''))
      const shows = (selector, text) =>
        expect.poll(() => textOf(selector), { timeout: 30_000 }).toContain(text)
      async function press(modifier, key) {
        await page.keyboard.down(modifier)
        await page.keyboard.press(key)
        await page.keyboard.up(modifier)
      }
      async function paste(id, text) {
        await page.focus(`#${id} .cm-content`)
        await press('Control', 'a')
        await page.keyboard.press('Backspace')
        await page.$eval(
          `#${id} .cm-content`,
          (node, pasted) => {
            const clipboardData = { getData: () => pasted }
            node.dispatchEvent(Object.assign(new Event('paste'), { clipboardData }))
          },
          text,
        )
      }
      async function typeAtEnd(text) {
        await page.focus('#config .cm-content')
        await press('Control', 'End')
        await page.keyboard.press('ArrowLeft')
        await page.keyboard.type(text)
      }
      const tab = (format) => page.click(`label[for=format-${format}]`)
      return { page, textOf, shows, paste, typeAtEnd, tab }
    }

    test('an edit shows in the way back, and outlives a visit to another tab and a reload', async () => {
      const { page, shows, paste, typeAtEnd, tab } = await visit()
      await paste('source', 'size: 3 # why\n')
      await shows('#result', '"size": 3')
      await typeAtEnd('4')
      await shows('#back', '+size: 34 # why')
      await tab('lqf')
      await tab('nestedtext')
      await shows('#result', '"size": 34')
      await typeAtEnd('5')
      await page.reload()
      await shows('#result', '"size": 345')
    })

    test('a paste after a reload, or after the schema was emptied, gets its own schema', async () => {
      const { page, shows, paste } = await visit()
      await paste('source', 'size: 3')
      await shows('#result', '"size": 3')
      await page.reload()
      await paste('source', 'size: "3"\non: true')
      await shows('#result', '"on": true')
      await shows('#result', '"size": "3"')
      await paste('schema', '')
      await shows('#result', '"on": "true"')
      await paste('source', '{a: 1, b: two}')
      await shows('#result', '"a": 1')
    })

    test('a paste asks before it replaces typed text, and the offer stands after a no', async () => {
      const { page, shows, paste, tab } = await visit()
      const asked = []
      page.on('dialog', (dialog) => asked.push(dialog.message()) && dialog.dismiss())
      await tab('mico')
      await shows('#config', 'packing')
      await tab('nestedtext')
      await paste('config', 'mine: 1')
      await shows('#result', '"mine": "1"')
      await tab('scfg')
      await tab('nestedtext')
      await paste('source', 'other: 2')
      await expect.poll(() => asked.length, { timeout: 30_000 }).toBe(1)
      await shows('#question', 'Replace it?')
      await page.click('#convert')
      await shows('#result', '"other": 2')
    })

    test('the tabs stay where they are while answers come, so that no click misses', async () => {
      const { page, shows, paste, tab } = await visit()
      for (const width of [1280, 800, 375]) {
        const size = { width, height: 700 }
        await (page.setViewportSize?.(size) ?? page.setViewport(size))
        const place = () =>
          page.$eval('#formats', (node) => Math.round(node.getBoundingClientRect().top + scrollY))
        const before = await place()
        await paste('source', 'a:\n  b: 1')
        await shows('#back', 'No line changes')
        expect(await place()).toBe(before)
        await paste('source', 'limit: .inf')
        await shows('#source-report', '1 | limit: .inf')
        await tab('lqf')
        expect(await place()).toBe(before)
        await tab('nestedtext')
      }
    })

    test('each mistake shows in its own pane, and a cut link says so', async () => {
      const { page, shows, paste } = await visit()
      await paste('source', 'limit: .inf')
      await shows('#source-report', '1 | limit: .inf')
      await paste('schema', '{"type": 5}')
      await shows('#schema-report', '1:10')
      expect(await page.$$('#schema .cm-lintRange-error')).toHaveLength(1)
      expect(await page.$$('#config .cm-lintRange-error')).toHaveLength(0)
      expect(await page.$eval('#copy-result', ({ disabled }) => disabled)).toBe(true)
      const cut = await visit((await page.evaluate('location.href')).slice(0, -20))
      await cut.shows('#notice', 'cut')
    })
  })
}
