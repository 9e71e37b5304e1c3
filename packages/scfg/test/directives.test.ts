import { Scfg } from '@cfg/scfg'
import { errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

const TEXT = 'output a "b c" {\n\t\'$params\' x\n}\nexec\noutput d\n'

test('a built document equals the same one parsed', () => {
  const built = new Scfg()
  built
    .add('output')
    .appendParam('a')
    .appendParam('b c')
    .getOrCreateChild()
    .add('$params')
    .appendParam('x')
  built.add('exec')
  expect(built.equals(Scfg.parse(TEXT))).toBe(false)
  built.add('output').appendParam('d')
  expect(built.equals(Scfg.parse(TEXT))).toBe(true)
  expect(built).toEqual(Scfg.parse(TEXT))
  expect(`${built}`).toBe(TEXT)
})

test('directives are found, changed and removed', () => {
  const block = Scfg.parse(TEXT)
  expect([...block].map(({ name }) => name)).toEqual(['output', 'exec', 'output'])
  expect(block.getAll('output').map(({ params }) => params)).toEqual([['a', 'b c'], ['d']])
  expect(block.get('output').clearParams().takeChild().has('$params')).toBe(true)
  expect(`${block}`).toBe('output\nexec\noutput d\n')
  expect(block.remove('output')).toHaveLength(2)
  expect([block.has('output'), block.get('output')]).toEqual([false, undefined])
})

test('no word can smuggle in a line', () => {
  const block = new Scfg()
  const directive = block.add('a')
  expect(errorOf(() => block.add('x\nexec')).code).toBe('unrepresentable')
  expect(errorOf(() => directive.appendParam('x\rexec')).code).toBe('unrepresentable')
  directive.params.push('x\nexec')
  expect(errorOf(() => `${block}`).code).toBe('unrepresentable')
})
