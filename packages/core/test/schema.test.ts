import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { decode } from './brace'

const anything = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }) } }

test.for([
  ['= 007', { type: 'string' }, '007'],
  ['= 007', { type: 'integer' }, 7],
  ['= Yes', { type: 'boolean' }, true],
  ['=', { type: ['null', 'number'] }, null],
  ['=', { type: 'array' }, []],
  ['= 1', { type: ['string', 'number'] }, '1'],
  ['= 11', { minimum: 10 }, 11],
  ['= 2', { enum: ['a', 2] }, 2],
  ['[\n= 1\n= 1\n]', { prefixItems: [{ type: 'string' }], items: { type: 'number' } }, ['1', 1]],
  [
    '{\nk = b\nv = 1\n}',
    {
      anyOf: ['a', 'b'].map((tag) => ({
        required: ['k'],
        properties: { k: { const: tag }, v: { type: tag === 'a' ? 'string' : 'number' } },
      })),
    },
    { k: 'b', v: 1 },
  ],
])('%j under %j converts to %j', ([text, schema, value]) => {
  expect(decode(`x ${text}`, anything, { jsonSchema: { properties: { x: schema } } })).toEqual({
    x: value,
  })
})

const schema = z.strictObject({
  db: z.object({ port: z.number(), mode: z.enum(['fast', 'safe']).optional() }),
})

test.for([
  ['db {\n  port = many\n}', 2, 10, 'decimal number'],
  ['db {\n  prot = 1\n}', 1, 1, 'rename prot'],
  ['db {\n  port = 1\n  mode = fsat\n}', 3, 10, 'Did you mean fast?'],
  ['db {\n  port = "1"\n}', 2, 10, 'Quotes are part of the value'],
  ['db {\n  port = 1 # web\n}', 2, 10, 'own line, after ;'],
])('the issue of %j is at %i:%i', ([text, line, column, hint]) => {
  expect(errorOf(() => decode(text, schema))).toMatchObject({
    code: 'schema',
    location: { line, column },
    hint: expect.stringContaining(hint),
  })
})
