import { join } from 'node:path'
import { describeWith } from '@cfg/testkit'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { launch } from './chromium'
import { FORMATS, ROOT } from './repository'

const PROGRAM = `
import { CfgError, formats } from '@cfg/all'
import { z } from 'zod'

window.results = Object.values(formats).map(({ name, parse, stringify, decode, parseDocument }) => {
  const wrap = (value, as = (held) => held) => (name === 'mico' ? value : as({ top: value }))
  const unwrap = (data) => data.top ?? data
  const text = stringify(wrap({ port: 80, sign: '€' }))
  const schema = wrap(z.object({ port: z.number() }), z.object)
  const edited = parseDocument(text).set(name === 'mico' ? ['port'] : ['top', 'port'], 443)
  const legacy = Uint8Array.from(text, (char) => (char === '€' ? 0x80 : char.charCodeAt(0)))
  let code
  try { parse(legacy) } catch (error) { code = error instanceof CfgError && error.code }
  const { sign } = unwrap(parse(legacy, { encoding: 'windows-1252' }))
  return [name, sign, code, unwrap(decode(text, schema)).port, unwrap(decode(edited.toString(), schema)).port]
})`

describeWith('CHROMIUM', 'the umbrella in a browser', (executablePath) => {
  test('parses, decodes and edits each format', async () => {
    const stdin = { contents: PROGRAM, resolveDir: join(ROOT, 'packages/bench') }
    const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false })
    const browser = await launch(executablePath)
    try {
      const page = await browser.newPage()
      await page.evaluate(outputFiles[0].text)
      expect(await page.evaluate('window.results')).toEqual(
        FORMATS.map((name) => [name, '€', 'encoding', 80, 443]),
      )
    } finally {
      await browser.close()
    }
  })
})
