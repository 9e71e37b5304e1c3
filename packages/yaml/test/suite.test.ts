import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkOutcome, describeWith, errorOf, pathsIn } from '@cfg/testkit'
import * as yaml from '@cfg/yaml'
import { expect, test } from 'vitest'

const OPTIONS = { documents: true, tags: true }

/** Valid cases whose data differs from the suite's, with the reason. */
const DIFFERENT = {
  '2XXW': 'a !!set is the list of its members',
  '565N': '!!binary is its base64 text with no line breaks',
  J7PZ: 'an !!omap is an object',
  ...Object.fromEntries(
    ['6XDY', 'PUW8', 'UT92', 'W4TN'].map((id) => [id, 'an empty last document does not count']),
  ),
}

function untagged(value) {
  if (value instanceof yaml.Tagged) return untagged(value.value)
  if (Array.isArray(value)) return value.map(untagged)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, untagged(child)]))
}

describeWith('YAML_SUITE', 'the official YAML suite', (folder) => {
  const cases = JSON.parse(readFileSync(join(folder, 'cases.json'), 'utf8'))
  const valid = cases.filter(({ documents }) => documents)

  test('every valid case gives its data, but for those that must differ', () => {
    const isRight = ({ yaml: text, documents }) => {
      try {
        expect(untagged(yaml.parse(text, OPTIONS))).toEqual(documents)
        return true
      } catch {
        return false
      }
    }
    const differing = valid.filter((one) => !isRight(one)).map(({ id }) => id)
    expect(differing).toEqual(Object.keys(DIFFERENT).sort())
  })

  test('every invalid case is refused at a place', () => {
    const api = {
      ...yaml,
      parse: (text) => yaml.parse(text, OPTIONS),
      diagnose: (text) => yaml.diagnose(text, OPTIONS),
    }
    for (const { id, yaml: text } of cases.filter(({ invalid }) => invalid))
      expect(checkOutcome({ api }, text), id).toBe(false)
  })

  test('a case that JSON cannot hold is read, or refused for its keys', () => {
    for (const { id, yaml: text } of cases.filter((one) => !one.invalid && !one.documents)) {
      if (yaml.diagnose(text, OPTIONS).length)
        expect(errorOf(() => yaml.parse(text, OPTIONS)).reason, id).toMatch(
          /a key must be text|duplicate key/,
        )
    }
  })

  test('every value of every case can be set, deleted and written back', () => {
    for (const { id, yaml: text } of valid) {
      const open = () => yaml.parseDocument(text, { ...OPTIONS, maps: true })
      const data = open().get()
      expect(data, id).toEqual(yaml.parse(text, { ...OPTIONS, maps: true }))
      const written = yaml.stringify(data, OPTIONS)
      expect(yaml.parse(written, { ...OPTIONS, maps: true }), id).toEqual(data)
      for (const [path, old] of pathsIn(data).slice(1)) {
        expect(open().set(path, old).toString(), id).toBe(text)
        for (const value of ['new', 'two\nlines\n', new Map([['k', ['v']]]), undefined]) {
          const document = open()
          try {
            if (value) expect(document.set(path, value).get(path), id).toEqual(value)
            else document.delete(path)
          } catch (error) {
            expect
              .soft(`${id} ${JSON.stringify([text, path, value])} ${error.message}`)
              .toMatch(/an anchor that this alias uses/)
          }
        }
      }
    }
  })
})
