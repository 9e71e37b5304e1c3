import type { Path } from '@cfg/core'
import { describe, expect, test } from 'vitest'
import { errorOf, placeOf } from './helpers.js'
import type { Api } from './profile.js'

/** A format's rules, as tables of input and expected result. */
export interface Rules {
  reads: [text: string, data: unknown][]
  /** `found` is the code and place, such as `syntax 2:5`. */
  mistakes: [text: string, found: string, hint: RegExp][]
  writes: [data: unknown, text: string, options?: object][]
  refusals: [data: unknown, path: Path][]
  /** `undefined` for `value` deletes. */
  edits: [text: string, path: Path, value: unknown, result: string][]
  formats?: [text: string, result: string][]
}

export function describeRules(api: Api, rules: Rules): void {
  describe('parse', () => {
    test.for(rules.reads)('%j', ([text, data]) => {
      expect(api.parse(text)).toStrictEqual(data)
    })
    for (const [text, found, hint] of rules.mistakes) {
      test(`${JSON.stringify(text)} is an error: ${found}`, () => {
        const error = errorOf(() => api.parse(text))
        expect(`${error.code} ${placeOf(error)}`).toBe(found)
        expect(error.hint).toMatch(hint)
      })
    }
  })

  describe('stringify', () => {
    test.for(rules.writes)('%o', ([data, text, options]) => {
      expect(api.stringify(data, options)).toBe(text)
    })
    test.for(rules.refusals)('refuses %o', ([data, path]) => {
      expect(errorOf(() => api.stringify(data))).toMatchObject({ code: 'unrepresentable', path })
    })
  })

  test.for(rules.edits)('edit %j at %j', ([text, path, value, result]) => {
    const document = api.parseDocument(text)
    if (value === undefined) document.delete(path)
    else document.set(path, value)
    expect(document.toString()).toBe(result)
  })

  test.for(rules.formats ?? [])('format %j', ([text, result]) => {
    expect(api.format?.(text)).toBe(result)
  })
}
