import { expect, test } from 'vitest'
import { z } from 'zod'
import { decode, Scfg } from '../src/index'

const user = z.strictObject({ port: z.number().optional() })
const users = z.object({ user: z.record(z.string(), user) })
const env = z.object({ env: z.record(z.string(), z.number()) })

test.for([
  ['user bob {\n\tport 1\n}\nuser al {\n}', users, { user: { bob: { port: 1 }, al: {} } }],
  ['user bob {\n\tport 1\n}', users, { user: { bob: { port: 1 } } }],
  ['user bob {\n}\nuser guest', users, { user: { bob: {}, guest: {} } }],
  ['user {\n\tbob {\n\t\tport 1\n\t}\n}', users, { user: { bob: { port: 1 } } }],
  ['env A 1\nenv B 2', env, { env: { A: 1, B: 2 } }],
  ['env A 1', env, { env: { A: 1 } }],
  [
    'user bob {\n\ta b\n}',
    z.object({ user: z.record(z.string(), z.unknown()) }),
    { user: { $params: ['bob'], a: 'b' } },
  ],
])('first parameters are the keys of a record: %j', ([text, schema, data]) => {
  expect(decode(text, schema)).toEqual(data)
})

test.for([
  ['user bob {\n}\nuser al {\n\tport x\n}', users, '4:7: user.al.port: expected a number.'],
  ['user port {\n\tport x\n}', users, '2:7: user.port.port: expected a number.'],
  ['env A 1\nenv B x', env, '2:7: env.B: expected a number.'],
  ['user bob {\n}\nuser bob {\n}', users, '3:1: user: expected one value, found 2.'],
  ['user bob {\n}\nuser al {\n}', z.object({ user }), '3:1: user: expected one value, found 2.'],
])('a mistake in such a record is at its place: %j', ([text, schema, message]) => {
  expect(() => decode(text, schema)).toThrow(message)
})

test('a directive that was read knows its place, which equals ignores', () => {
  const read = Scfg.parse('\ufeff# a\r\nprofile {\r\n\toutput DP-1\r\n}')
  expect(read.get('profile').child.get('output').location).toEqual({
    line: 3,
    column: 2,
    offset: 17,
  })
  const built = new Scfg()
  const output = built.add('profile').getOrCreateChild().add('output', 'DP-1')
  expect([output.params, output.location]).toEqual([['DP-1'], undefined])
  expect(built.equals(read)).toBe(true)
})

test('a schema that takes anything leaves a long row a list, whichever branch is first', () => {
  const words = Array.from({ length: 20_000 }, (_, at) => `w${at}`)
  const any = z.lazy(() => z.union([z.record(z.string(), any), z.array(any), z.string()]))
  for (const schema of [any, z.json()])
    expect(decode(`a ${words.join(' ')}`, schema)).toEqual({ a: words })
})

test('up to four parameters become keys', () => {
  const of = (inner) => z.record(z.string(), inner)
  const four = of(of(of(of(z.number()))))
  expect(decode('r a b c d 1', z.object({ r: four }))).toEqual({ r: { a: { b: { c: { d: 1 } } } } })
  expect(() => decode('r a b c d e 1', z.object({ r: of(four) }))).toThrow(/expected nested keys/)
})
