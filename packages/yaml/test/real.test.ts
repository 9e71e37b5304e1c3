import {
  describeWith,
  editedData,
  filesIn,
  readInPython,
  seededEdits,
  strayLines,
} from '@cfg/testkit'
import * as yaml from '@cfg/yaml'
import { expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'

const EACH = Number(process.env.CFG_EDITS ?? 24)

const open = (text) => yaml.parseDocument(text, { maps: true, onDuplicate: 'last' })

describeWith('PYTHON', 'PyYAML', (python) => {
  for (const variable of ['REAL_YAML', 'REAL_FILES']) {
    describeWith(variable, `seeded edits of ${variable}`, (folder) => {
      test('give the right data, and change no line outside the entry', () => {
        const files = filesIn(folder, /\.ya?ml$/)
        const edits = seededEdits(
          files,
          open,
          EACH,
          /an anchor that this alias uses|merged in by <</,
        )
        expect(edits.length).toBeGreaterThan(files.length * EACH * 0.8)
        const read = readInPython(
          python,
          'yaml',
          edits.flatMap(({ before, after }) => [before, after]),
        )
        for (const [index, edit] of edits.entries()) {
          const about = `${edit.name}: ${edit.kind} ${JSON.stringify([edit.path, edit.value])}`
          const [before, after] = [read[2 * index], read[2 * index + 1]]
          if (/[:-] \*\w/.test(edit.before)) {
            // Aliases follow their anchor, so here another reader must agree with ours.
            const [judged] = parseAllDocuments(edit.after, { merge: true, uniqueKeys: false })
            expect(judged.toJS(), about).toEqual(yaml.parse(edit.after, { onDuplicate: 'last' }))
            expect(after, about).not.toHaveProperty('error')
            continue
          }
          expect.soft(after, about).toEqual(editedData(before, edit))
          // A repeated key is changed wherever it is written.
          const hasRepeats = yaml.diagnose(edit.before, { documents: true }).length > 0
          if (!hasRepeats) expect.soft(strayLines(edit, /^\s*#/), about).toEqual([])
        }
      })
    })
  }
})
