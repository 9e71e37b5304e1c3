import fs from 'node:fs'
import { join } from 'node:path'
import { nestedtext } from '@cfg/all'
import { readIfThere } from '@cfg/core/internal-node'
import { convert, FORMATS, loadSchemaFile } from '@cfg/interop/internal'
import { describeWith, errorOf } from '@cfg/testkit'
import { expect, test } from 'vitest'

describeWith('SCHEMASTORE', "SchemaStore's schemas", (root) => {
  const names = fs
    .readdirSync(join(root, 'schemas/json'))
    .map((file) => file.replace(/\.json$/, ''))
  const examples = (kind, name) => {
    const folder = join(root, kind, name)
    return (fs.existsSync(folder) ? fs.readdirSync(folder) : []).map((source) => [
      fs.readFileSync(join(folder, source)),
      { source },
    ])
  }

  test.for(names)('%s', async (name) => {
    const json = FORMATS.json
    const { schema, notices } = await loadSchemaFile(
      join(root, `schemas/json/${name}.json`),
      async (path) => readIfThere(path),
    )
    expect(notices).toEqual([])
    for (const [input, options] of examples('test', name)) {
      json.decode(input, schema, options)
      nestedtext.decode(
        (await convert(json, input, FORMATS.nestedtext, options)).text,
        schema,
        options,
      )
    }
    for (const [input, options] of examples('negative_test', name)) {
      expect(errorOf(() => json.decode(input, schema, options))).toMatchObject({
        code: 'schema',
        location: {},
      })
    }
  })
})
