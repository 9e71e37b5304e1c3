import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { CfgDocument } from '@cfg/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  checkEdit,
  checkFormat,
  checkLossless,
  checkOutcome,
  checkRoundTrip,
  checkSetOnAncestors,
  checkSetToSame,
  tryWrite,
} from './checks.js'
import { commentedOf } from './commented.js'
import { documentsOf, mutationsOf } from './documents.js'
import { pathsIn, plansOf } from './edits.js'
import { checkOwners, moves } from './moves.js'
import { describeWith } from './outside.js'
import { type Profile, syntaxOf, treeOf } from './profile.js'
import { anyScalar, anyText } from './text.js'
import { aroundMarker } from './written.js'

const MAPS = { maps: true }

/** `pnpm fuzz` sets these for a long run. A failure prints its seed. */
export const RUN = {
  numRuns: Number(process.env.CFG_RUNS ?? 400),
  seed: Number(process.env.CFG_SEED ?? (process.env.CFG_RUNS ? Date.now() : 1)),
  includeErrorInReport: true,
}

function holds<T>(name: string, inputs: fc.Arbitrary<T>, check: (input: T) => unknown): void {
  test(name, () =>
    fc.assert(
      fc.property(inputs, (input) => void check(input)),
      RUN,
    ),
  )
}

const scalarsIn = (data: unknown): ReturnType<typeof pathsIn> =>
  pathsIn(data).filter(([, value]) => !(value instanceof Map || Array.isArray(value)))

/** Holds a format to the laws on its sample document. `refusedDeletes` are the paths that must stay. */
export function describeSample(profile: Profile, refusedDeletes: string[] = []): void {
  const { api } = profile
  describeWith('CFG_SAMPLES', 'the sample document', (folder) => {
    const name = readdirSync(folder).find((file) =>
      file.endsWith(`${syntaxOf(api).extensions[0]}`),
    ) as string
    const text = readFileSync(join(folder, name), 'utf8')

    test('parses to the JSON beside it', () => {
      expect(api.parse(text)).toEqual(
        JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8')),
      )
    })

    test('obeys laws 1, 4 and 6', () => {
      for (const check of [checkRoundTrip, checkLossless, checkFormat]) check(profile, text)
    })

    test('obeys laws 8 and 10 on every path', () => {
      checkSetToSame(profile, text)
      for (const [path] of scalarsIn(api.parse(text, MAPS)))
        checkSetOnAncestors(profile, text, { path, value: 'new text' })
    })

    test('can have every key renamed there and back', () => {
      const paths = pathsIn(api.parse(text, MAPS)).map(([path]) => path)
      const view = (document: CfgDocument): unknown => [
        pathsIn(document.get()),
        paths.map((path) => document.getComment(path)),
        document.toString().match(aroundMarker(api, '', '.*', 'g')),
      ]
      for (const path of paths) {
        const key = path.at(-1)
        if (typeof key !== 'string' || key === syntaxOf(api).traits.rowKey) continue
        const document = api.parseDocument(text, MAPS).rename(path, 'renamed')
        expect(document.get(path)).toBeUndefined()
        expect(view(document.rename(path.with(-1, 'renamed'), key))).toEqual(
          view(api.parseDocument(text, MAPS)),
        )
      }
    })

    test('can have every path set and deleted', () => {
      const refused: string[] = []
      for (const [path, value] of pathsIn(api.parse(text, MAPS)).slice(1)) {
        const edit = (to: unknown): boolean =>
          checkEdit(profile, api.parseDocument(text, MAPS), { path, value: to })
        expect(edit(typeof value === 'object' && value ? value : 'new text'), `${path}`).toBe(true)
        edit('new text')
        edit(['one', 'two'])
        edit(new Map([['key', 'value']]))
        if (!edit(undefined)) refused.push(path.join('.'))
      }
      expect(refused).toEqual(refusedDeletes)
    })
  })
}

/** Holds a format to the ten laws, on generated documents. */
export function describeLaws(profile: Profile): void {
  const { api } = profile
  const documents = documentsOf(profile)
  const plans = fc.array(plansOf(profile), { minLength: 1, maxLength: 5 })
  const layouts = fc.constantFrom(...profile.layouts, { sortKeys: true, eol: '\r\n' })

  describe('the laws', () => {
    holds('1: what was read can be written', documents, (text) => checkRoundTrip(profile, text))

    holds(
      '2: any data reads back, or is refused with its path',
      fc.tuple(fc.oneof(treeOf(anyText, anyScalar), profile.data), layouts),
      ([data, layout]) => {
        const text = tryWrite(profile, data, layout)
        if (typeof text === 'string') expect(api.parse(text, MAPS)).toEqual(profile.settle(data))
        else expect(pathsIn(data).map(([path]) => path)).toContainEqual(text.path)
      },
    )

    holds('3: the only losses are those of the format', profile.data, (data) => {
      const text = api.stringify(data)
      expect(text).toMatch(/\n$/)
      expect(api.parse(text, MAPS)).toEqual(profile.settle(data))
    })

    holds('4: a document prints as it was read', documents, (text) => checkLossless(profile, text))

    holds('5: edits change what plain edits would', fc.tuple(documents, plans), ([text, edits]) => {
      const document = api.parseDocument(text, MAPS)
      for (const plan of edits) checkEdit(profile, document, plan(document.get()))
    })

    if (api.format)
      holds('6: format keeps data and comments', documents, (text) => checkFormat(profile, text))

    holds(
      '7: a damaged document gets a located error, or obeys the other laws',
      fc.tuple(mutationsOf(profile), plansOf(profile)),
      ([text, plan]) => {
        if (!checkOutcome(profile, text)) return
        for (const check of [checkRoundTrip, checkLossless, checkFormat]) check(profile, text)
        const document = api.parseDocument(text, MAPS)
        checkEdit(profile, document, plan(document.get()))
      },
    )

    holds('8: setting what is there changes no byte', documents, (text) =>
      checkSetToSame(profile, text),
    )

    holds(
      '9: comments keep their owners',
      fc.tuple(commentedOf(profile), moves),
      ([commented, sequence]) => checkOwners(profile, commented, sequence),
    )

    holds(
      '10: one scalar can be changed from any ancestor',
      fc.tuple(documents, fc.nat(), fc.nat(), anyText),
      ([text, pick, other, fresh]) => {
        const scalars = scalarsIn(api.parse(text, MAPS))
        const [path] = scalars[pick % scalars.length] ?? []
        // Another's value is the hard case, since a list may then seem to have changed its order.
        const value = other % 2 ? fresh : scalars[other % scalars.length]?.[1]
        if (path?.length) checkSetOnAncestors(profile, text, { path, value })
      },
    )
  })
}
