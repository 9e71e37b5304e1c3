import { formats, nestedtext, onefig } from '@cfg/all'
import { errorOf } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { awkwardDocuments } from '../src/awkward'

// `pnpm bench growth` times these. Here they must come out right.
const OPTIONS = { onDuplicate: 'last' }

describe.for(Object.values(formats))(
  '$name',
  ({ name, parse, stringify, format, parseDocument }) => {
    const documents = awkwardDocuments(name, 50_000)

    test.for(Object.keys(documents))('%s', (shape) => {
      const text = documents[shape]
      if (shape === 'lines with no separator' && name !== 'mico' && name !== 'scfg') {
        expect(errorOf(() => parse(text)).location.line).toBeLessThan(3)
        return
      }
      const json = JSON.stringify(parse(text, OPTIONS))
      const same = (data) => JSON.stringify(data) === json
      expect(same(parse(stringify(JSON.parse(json))))).toBe(true)
      expect(same(parse(format(text, OPTIONS), OPTIONS))).toBe(true)
      expect(same(parseDocument(text, OPTIONS).get())).toBe(true)
    })
  },
)

test('50,000 schema issues each have their place', () => {
  const error = errorOf(() => nestedtext.decode('- many\n'.repeat(50_000), z.array(z.number())))
  expect(error.issues.at(-1).location).toMatchObject({ line: 50_000, column: 3 })
  expect(error.message).toMatch(/and 49990 more\.$/)
})

test('unions nested 100 deep decode', () => {
  const nested = z.lazy(() =>
    z.union([z.object({ a: nested }), z.object({ a: nested, b: z.int() }), z.int()]),
  )
  const data = nestedtext.decode(`${'{a: '.repeat(100)}1${'}'.repeat(100)}`, nested)
  expect(JSON.stringify(data)).toContain('{"a":1}')
})

test('imports that fan in are read once each', () => {
  const resolve = (source) => ({
    source,
    input: source === '100' ? 'end = true' : `import "${+source + 1}" import "${+source + 1}"`,
  })
  expect(onefig.parse('import "0"', { resolve })).toEqual({ end: true })
})
