import fs from 'node:fs'
import { join } from 'node:path'
import { FORMATS, loadSchemaFile } from '@cfg/interop/internal'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'

const DRAFTS = {
  draft4: 'http://json-schema.org/draft-04/schema#',
  draft6: 'http://json-schema.org/draft-06/schema#',
  draft7: 'http://json-schema.org/draft-07/schema#',
  'draft2019-09': 'https://json-schema.org/draft/2019-09/schema',
  'draft2020-12': 'https://json-schema.org/draft/2020-12/schema',
}

describeWith('JSON_SCHEMA_SUITE', 'the official JSON Schema suite', (root) => {
  test.for(Object.entries(DRAFTS))('%s has no wrong verdict', async ([draft, $schema]) => {
    const json = FORMATS.json
    const wrong = []
    let right = 0
    for (const file of fs.readdirSync(join(root, draft))) {
      for (const group of JSON.parse(fs.readFileSync(join(root, draft, file), 'utf8'))) {
        const text = JSON.stringify(
          typeof group.schema === 'object' ? { $schema, ...group.schema } : group.schema,
        )
        const { schema, notices } = await loadSchemaFile('s.json', async (path) =>
          path === 's.json' ? text : undefined,
        )
        // Only what lies on a server may go unchecked, and then with a notice that names it.
        if (notices.length) {
          for (const { reason } of notices) expect(reason).toContain('localhost:1234')
          continue
        }
        for (const { description, data, valid } of group.tests) {
          const isValid = await json.decodeAsync(JSON.stringify(data), schema, {}).then(
            () => true,
            (error) => (error.code === 'schema' && error.location ? false : error),
          )
          if (isValid === valid) right++
          else wrong.push(`${file}: ${group.description}: ${description}`)
        }
      }
    }
    expect(wrong).toEqual([])
    expect(right).toBeGreaterThan(590)
  })
})
