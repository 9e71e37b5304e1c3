// Real files through migrate, and then through edits on either side.

import { CfgError } from '@cfg/core'
import { FORMATS } from '@cfg/interop/internal'
import { describeWith, filesIn, picker, readInPython, seededEdits } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { twins } from './update'

const PYTHON = process.env.PYTHON ?? 'python3'
const EACH = Number(process.env.CFG_EDITS ?? 4)

const leavesOf = (value, path = []) =>
  typeof value === 'object' && value !== null && Object.keys(value).length
    ? Object.entries(value).flatMap(([key, child]) =>
        leavesOf(child, [...path, Array.isArray(value) ? +key : key]),
      )
    : [[path, value]]

/** How many lines of `before` are gone from `after`. */
function linesLost(before, after) {
  const left = new Map()
  for (const line of after.split('\n')) left.set(line, (left.get(line) ?? 0) + 1)
  return before
    .split('\n')
    .filter((line) => left.set(line, (left.get(line) ?? 0) - 1).get(line) < 0).length
}

const open = (format, text) => FORMATS[format].parseDocument(text, { maps: true })

async function migrated(folder, pattern, format) {
  const all = []
  for (const [name, original] of filesIn(folder, pattern)) {
    try {
      all.push({ name, original, ...(await twins(format, original)) })
    } catch (error) {
      if (!(error instanceof CfgError)) throw error
      expect.soft(`${name}: ${error.reason}`).toMatch(/tag|repeated|duplicate|a key must be/)
    }
  }
  return all
}

function describeFiles(variable, pattern, format, least) {
  describeWith(variable, `${format} files of ${variable}`, (folder) => {
    let loading: ReturnType<typeof migrated>
    const files = () => (loading ??= migrated(folder, pattern, format))

    test('come back byte for byte, in both directions', async () => {
      expect((await files()).length).toBeGreaterThanOrEqual(least)
      for (const { name, original, text, back, forth } of await files()) {
        expect.soft(await back(text), name).toEqual({ text: original, changes: [], warnings: [] })
        expect.soft(await forth(original), name).toEqual({ text, changes: [], warnings: [] })
      }
    })

    test('a changed value keeps its type, and changes one line', async () => {
      const cases = []
      for (const [index, { name, original, text, back, forth }] of (await files()).entries()) {
        const pick = picker(index + Number(process.env.CFG_SEED ?? 1))
        const [data] = [open(format, original).get()].map((one) =>
          FORMATS.json.parse(FORMATS.json.stringify(one)),
        )
        const leaves = leavesOf(data).filter(
          ([path, old]) =>
            path.length &&
            typeof old !== 'object' &&
            !/\n|^\d{4}-|^(y|n|yes|no|on|off)$/i.test(old),
        )
        for (let count = 0; count < EACH && leaves.length; count++) {
          const [path, old] = pick(leaves)
          const value = {
            string: pick(['1.10', 'true', 'a: b', 'new']),
            number: 4242,
            boolean: !old,
          }[typeof old]
          const edited = open('nestedtext', text).set(path, value).toString()
          const after = (await back(edited)).text
          cases.push({ name, original, after, path, value })
          expect.soft((await back(edited, after)).changes, name).toEqual([])
          expect.soft((await forth(after, edited)).changes, name).toEqual([])
          const { start, end } = open(format, original).locate(path).value
          if (!/[&*]\w/.test(original))
            expect
              .soft(linesLost(original, after), name)
              .toBeLessThanOrEqual(end.line - start.line + 1)
        }
      }
      const read = readInPython(
        PYTHON,
        format,
        cases.flatMap(({ original, after }) => [original, after]),
      )
      for (const [index, { name, path, value }] of cases.entries()) {
        const wanted = read[2 * index]
        if (wanted?.error) continue
        path.slice(0, -1).reduce((holder, step) => holder[step], wanted)[path.at(-1)] = value
        expect.soft(read[2 * index + 1], `${name} ${path}`).toEqual(wanted)
      }
    })

    test.for(['nestedtext', format])(
      'edits of every kind in %s leave both directions content',
      async (side) => {
        const cases = []
        for (const { name, original, text, back, forth } of await files()) {
          const isTyped = side === format
          const [there, home] = isTyped ? [forth, back] : [back, forth]
          const start = isTyped ? original : text
          let other = ''
          for (const edit of seededEdits(
            [[name, start]],
            (one) => open(side, one),
            EACH,
            /./,
            cases.length,
          )) {
            if (edit.before === start) other = isTyped ? text : original
            const label = `${name}: ${edit.kind} ${edit.path.join('.')}`
            const before = other
            other = (await there(edit.after, other)).text
            expect.soft((await there(edit.after, other)).changes, label).toEqual([])
            expect.soft((await home(other, edit.after)).changes, label).toEqual([])
            // An array of tables that gains another kind of item must be written inline.
            const isInlined = before.split('\n[[').length > other.split('\n[[').length
            const most = linesLost(edit.before, edit.after) + edit.lines[1] - edit.lines[0] + 3
            if (
              /^(scalar|add|insert|rename|comment)$/.test(edit.kind) &&
              !/[&*]\w/.test(original) &&
              !isInlined
            )
              expect.soft(linesLost(before, other), label).toBeLessThanOrEqual(most)
            cases.push({
              label,
              typed: isTyped ? edit.after : other,
              text: isTyped ? other : edit.after,
            })
          }
        }
        // Both sides say the same to readers that are not ours, but for types.
        const shapeOf = (data) =>
          leavesOf(data)
            .map(([path]) => path.join('.'))
            .sort()
        const read = readInPython(
          PYTHON,
          format,
          cases.map(({ typed }) => typed),
        )
        for (const [index, { label, text }] of cases.entries()) {
          const paths = shapeOf(read[index]).map((path) => path.replace(/\.?typed$/, ''))
          if (!read[index]?.error)
            expect.soft(paths.sort(), label).toEqual(
              shapeOf(FORMATS.nestedtext.parse(text))
                .map((path) => path.replace(/\.?typed$/, ''))
                .sort(),
            )
        }
      },
    )
  })
}

describeFiles('REAL_YAML', /\.ya?ml$/, 'yaml', 58)
describeFiles('REAL_FILES', /\.ya?ml$/, 'yaml', 4)
describeFiles('REAL_FILES', /\.toml$/, 'toml', 50)
