import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } }
const MANY = 5_000_000

const laughs = Array.from(
  { length: 30 },
  (_, n) => `k${n + 1}: &k${n + 1} [*k${n}, *k${n}, *k${n}]`,
)

test.for(
  [
    ['a.json', '['.repeat(MANY), 'too-deep'],
    ['a.json', '{"a":'.repeat(MANY), 'too-deep'],
    ['a.yaml', '['.repeat(MANY), 'too-deep'],
    ['a.yaml', '- '.repeat(MANY), 'too-deep'],
    ['a.yaml', '&a [*a]', 'too-deep'],
    ['a.yaml', ['k0: &k0 ha', ...laughs].join('\n'), 'too-large'],
    ['a.toml', `a = ${'['.repeat(MANY)}`, 'too-deep'],
    ['a.toml', `a = ${'{a = '.repeat(MANY)}`, 'too-deep'],
    ['a.toml', `${'a.'.repeat(MANY)}a = 1`, 'too-deep'],
    ['a.toml', `[${'"a".'.repeat(MANY)}a]`, 'too-deep'],
    ['a.nt', '['.repeat(MANY), 'too-deep'],
    ['a.nf', `${'a.'.repeat(MANY)}a = 1`, 'too-deep'],
  ].map(([file, text, code]) => ({ file, text, code })),
)('$file is $code in a small heap: %$', ({ file, text, code }) => {
  const { stdout } = workspace({ [file]: text }).cfg(`check ${file} --json`, SMALL_HEAP)
  expect(JSON.parse(stdout)).toMatchObject([
    { code, reason: expect.stringMatching(/max(Depth|Size)/) },
  ])
})

test.for(['json', 'yaml', 'toml'])('%s is read and written at exactly maxDepth', (name) => {
  const { cfg } = workspace({ 'a.json': `{"a":${'['.repeat(255)}${']'.repeat(255)}}` })
  expect(cfg(`convert a.json -o b.${name}`).stderr).toBe('')
  expect(cfg(`check b.${name}`).stderr).toBe('')
  expect(cfg(`check b.${name} --max-depth 255`).stderr).toMatch(/maxDepth \(255\)/)
})

test.for([
  ['a.nt', '['],
  ['a.scfg', 'a {\n'],
  ['a.nf', 'a.'],
  ['a.json', '['],
])('%s with a huge maxDepth does not overflow the stack', ([file, level]) => {
  const { cfg } = workspace({ [file]: level.repeat(200_000) })
  expect(cfg(`check ${file} --max-depth 999999`).stderr).toMatch(/lower maxDepth/)
})

test('files and streams past maxSize are refused before they are read whole', () => {
  const { cfg, folder } = workspace({ 'huge.nt': '' })
  truncateSync(join(folder, 'huge.nt'), 2 ** 33)
  for (const args of ['check huge.nt', 'check /dev/zero --from nt']) {
    expect(cfg(args, SMALL_HEAP).stderr).toMatch(/larger than maxSize/)
  }
  expect(cfg('check - --from nt --max-size 4', { input: 'a: 12' }).stderr).toMatch(/maxSize \(4\)/)
})
