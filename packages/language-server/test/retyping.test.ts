import fs from 'node:fs'
import { join } from 'node:path'
import { formats } from '@cfg/all'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { abilitiesOf } from '../src/abilities'
import { Document } from '../src/document'
import { completion } from '../src/features/completion'
import { examplesIn, placesIn } from './places'

describeWith('SCHEMASTORE', "SchemaStore's examples", (store) => {
  test.for(Object.keys(formats))(
    'can be retyped by completion in %s',
    { timeout: 600_000 },
    async (name) => {
      const format = formats[name]
      const counts = { files: 0, key: 0, value: 0 }
      const missed = []
      for (const { file, schema, data } of await examplesIn(store)) {
        const places = placesIn(format, schema, data)
        counts.files += Number(!!places)
        for (const { kind, label, before, spelled } of places ?? []) {
          const document = Object.assign(new Document('file:///a', before, format), { schema })
          const items = completion(document, document.positionAt(before.length), abilitiesOf({}))
          const isRight = ({ textEdit: { range, newText } }) => {
            const text = before.slice(0, document.offsetAt(range.start)) + newText
            return kind === 'key' ? text.startsWith(before + spelled) : text === before + spelled
          }
          counts[kind]++
          const offered = items.filter((item) => item.label === label)
          if (!offered.some(isRight))
            missed.push([file, before.slice(-60), spelled, offered[0]?.textEdit.newText])
        }
      }
      if (process.env.RETYPING_REPORT)
        fs.writeFileSync(
          join(process.env.RETYPING_REPORT, `${name}.json`),
          JSON.stringify({ counts, missed }),
        )
      expect(missed).toEqual([])
      expect(counts.key).toBeGreaterThan(20)
    },
  )
})
