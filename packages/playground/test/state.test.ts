import fc from 'fast-check'
import { expect, test } from 'vitest'
import { derive } from '../src/derive'
import { EXAMPLES, SCHEMA, SOURCE } from '../src/examples'
import { fromFragment, toFragment } from '../src/link'
import { hasWork, next, START } from '../src/state'

const FORMATS = Object.keys(EXAMPLES)
const paste = (source) => ({ kind: 'paste', paste: { source } })
const choose = (format) => ({ kind: 'choose', format })
const edit = (text) => ({ kind: 'edit', text })
const schema = (text) => ({ kind: 'schema', text })
const change = (old, fresh) => (view) => edit(view.given.config.replace(old, fresh))
const reload = (_, state) => fromFragment(toFragment(state), derive)

async function after(...steps) {
  let state = START
  for (const step of steps) {
    const done = typeof step === 'function' ? await step(await derive(state), state) : step
    state = done.kind ? next(state, done) : done
  }
  const view = await derive(state)
  return { ...view, state, data: view.result && JSON.parse(view.result) }
}

const FIRST = 'size: 3 # why\nzip: "01"\n'

test.for(FORMATS)('a fresh page has something to show for %s, and no error', async (format) => {
  const { given, result, sourceReport, resultReport } = await after(choose(format))
  expect([given.config, result]).toEqual([expect.stringMatching(/\w/), expect.stringMatching(/\w/)])
  expect([sourceReport.isError, resultReport.isError]).toEqual([undefined, undefined])
})

test.for([
  ['a reload', [paste(FIRST), reload]],
  ['an emptied schema', [schema('{}'), schema('')]],
])('a paste after %s has its own schema and a way back', async ([, steps]) => {
  const { data, back } = await after(...steps, paste('size: "3"\non: true\n'))
  expect([data, back.lines]).toEqual([{ size: '3', on: true }, []])
})

test('an edit keeps its schema across tabs, and the way back has only its lines', async () => {
  const { data, back } = await after(
    paste(FIRST),
    change('3', '4'),
    choose('lqf'),
    choose('nestedtext'),
  )
  expect(data).toEqual({ size: 4, zip: '01' })
  expect(back.text).toBe(FIRST.replace('3', '4'))
  expect(back.lines).toEqual(['@ line 1', '-size: 3 # why', '+size: 4 # why', ' zip: "01"'])
})

test('an edit that the paste has left behind keeps its own types, and has no way back', async () => {
  const { data, back, state } = await after(paste(FIRST), change('3', '4'), paste('size: "x"'))
  expect([data.size, back, state.drafts.nestedtext.earlier.source]).toEqual([4, undefined, FIRST])
})

test.for(['mine: 1', 'server:\n    name: a', 'server:\n    port: x\nlog: b'])(
  "the sample's schema does not judge %j",
  async (text) => {
    expect(await after(edit(text))).toMatchObject({ data: {}, given: { schema: '' } })
  },
)

test('a typed schema stays, and says so when it gives a paste other types', async () => {
  const { data, schemaReport } = await after(schema('{}'), paste(FIRST))
  expect([data.size, schemaReport.text]).toEqual(['3', expect.stringContaining('types')])
})

test("a schema's mistake is its own pane's", async () => {
  const { schemaReport, resultReport } = await after(schema('{"type": 5}'))
  expect([schemaReport.offset, resultReport.isError]).toEqual([9, undefined])
})

test('a paste that cannot be migrated says why', async () => {
  const { sourceReport } = await after(paste('limit: .inf'))
  expect(sourceReport).toMatchObject({ isError: true, text: expect.stringContaining('1 | limit') })
})

test.for([
  ['{a: 1, b: two}', { a: 1, b: 'two' }],
  ['// c\n{"a": 1,}', { a: 1 }],
  ['[t]\na = 1', { t: { a: 1 } }],
  ['a: 1\n---\na: 2\n', [{ a: 1 }, { a: 2 }]],
])('the format of %j is guessed', async ([text, data]) => {
  expect(await after(paste(text))).toMatchObject({ data, back: { text } })
})

test('a link with no version opens whole, and what the paste gave is not held as typed', async () => {
  const open = (parts) =>
    fromFragment(
      `#${Buffer.from(JSON.stringify({ from: 'auto', format: 'nestedtext', ...parts })).toString('base64url')}`,
      derive,
    )
  const { given } = await after(paste(FIRST))
  expect(await open({ source: FIRST, ...given })).toEqual({ ...START, source: FIRST })
  expect(await open({ source: SOURCE, config: 'ü: 1', schema: SCHEMA })).toEqual({
    ...START,
    drafts: { nestedtext: { text: 'ü: 1' } },
    schema: SCHEMA,
  })
})

const PASTES = {
  [FIRST]: { size: 3, zip: '01' },
  'size: "3"\nzip: 1\n': { size: '3', zip: 1 },
  '[t]\nsize = 3\n': { t: { size: 3 } },
  'a: [': undefined,
}
const action = fc.oneof(
  fc.constantFrom(...Object.keys(PASTES)).map(paste),
  fc.constantFrom(...FORMATS).map(choose),
  fc.constantFrom(undefined, '', 'mine: 1', 'size 4', '> t\nsize >> 5', '{').map(edit),
  fc.constantFrom(undefined, '', '{}', '{').map(schema),
)

test('after any actions, typed text is kept, a link holds all, and an untouched paste has its data', () =>
  fc.assert(
    fc.asyncProperty(fc.array(action, { maxLength: 12 }), fc.nat(), async (actions, cut) => {
      let state = START
      for (const one of actions) {
        const before = state
        state = next(before, one)
        for (const format of FORMATS) {
          if (hasWork(before, format) && !(one.kind === 'edit' && format === before.format))
            expect(state.drafts[format].text).toBe(before.drafts[format].text)
        }
        if (before.schema && one.kind !== 'schema') expect(state.schema).toBe(before.schema)
      }
      const fragment = toFragment(state)
      expect(await fromFragment(fragment, derive)).toEqual(state)
      const part = fragment.slice(0, 1 + (cut % (fragment.length - 1)))
      expect(await fromFragment(part, derive)).toBeUndefined()

      const { result, back, sourceReport, given } = await derive(state)
      const isUntouched = !state.drafts[state.format] && state.schema === undefined
      if (!isUntouched || state.source === SOURCE) return
      if (sourceReport.isError) expect([sourceReport.text === '', back]).toEqual([false, undefined])
      else {
        const wanted = [PASTES[state.source], state.source]
        expect([JSON.parse(result), back.text], given.config).toEqual(wanted)
      }
    }),
    { numRuns: 400 },
  ))
