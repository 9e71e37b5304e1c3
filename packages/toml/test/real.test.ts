import {
  describeWith,
  editedData,
  filesIn,
  readInPython,
  seededEdits,
  strayLines,
} from '@cfg/testkit'
import * as toml from '@cfg/toml'
import { expect, test } from 'vitest'

const EACH = Number(process.env.CFG_EDITS ?? 24)

/** A table may be written in several places, and each of them is a part of its entry. */
function isScattered({ before, path }) {
  const value = toml.parseDocument(before, { maps: true }).get(path)
  return value instanceof Map || (Array.isArray(value) && value[0] instanceof Map)
}

describeWith('PYTHON', 'tomllib', (python) => {
  describeWith('REAL_FILES', 'seeded edits of real files', (folder) => {
    test('give the right data, and change no line outside the entry', () => {
      const files = filesIn(folder, /\.toml$/)
      const open = (text) => toml.parseDocument(text, { maps: true })
      const edits = seededEdits(
        files,
        open,
        EACH,
        /holds only tables|room for a comment|line of its own/,
      )
      expect(edits.length).toBeGreaterThan(files.length * EACH * 0.8)
      const read = readInPython(
        python,
        'toml',
        edits.flatMap(({ before, after }) => [before, after]),
      )
      for (const [index, edit] of edits.entries()) {
        const about = `${edit.name}: ${edit.kind} ${JSON.stringify([edit.path, edit.value])}`
        expect.soft(read[2 * index + 1], about).toEqual(editedData(read[2 * index], edit))
        const isInlined = /^\[\[/m.test(edit.before) && typeof edit.path.at(-1) === 'number'
        if (!isScattered(edit) && !isInlined)
          expect.soft(strayLines(edit, /^\s*#/), about).toEqual([])
      }
    })
  })
})
