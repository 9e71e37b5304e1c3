import * as json from '@cfg/json'
import { describeWith, editedData, filesIn, seededEdits, strayLines } from '@cfg/testkit'
import { expect, test } from 'vitest'

const EACH = Number(process.env.CFG_EDITS ?? 12)

describeWith('SCHEMASTORE', "seeded edits of SchemaStore's examples", (folder) => {
  test('give JSON.parse the right data, and change no line outside the entry', () => {
    const files = filesIn(folder, /^test\/.*\.json$/)
    const open = (text) => json.parseDocument(text, { maps: true, onDuplicate: 'last' })
    const edits = seededEdits(files, open, EACH, /this format has no comments/)
    expect(edits.length).toBeGreaterThan(files.length * EACH * 0.7)
    for (const edit of edits) {
      const about = `${edit.name}: ${edit.kind} ${JSON.stringify([edit.path, edit.value])}`
      expect(JSON.parse(edit.after), about).toEqual(editedData(JSON.parse(edit.before), edit))
      expect.soft(strayLines(edit, /^\s*\/\//), about).toEqual([])
    }
  })
})
