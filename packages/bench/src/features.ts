import { deepStrictEqual } from 'node:assert'
import { type FormatName, formats, type Path } from '@cfg/all'
import * as yaml from 'yaml'
import { z } from 'zod'
import { asRead, datasets } from './data.js'
import { printTable, race, ratio } from './measure.js'

const service = z.object({
  name: z.string(),
  host: z.string(),
  port: z.number().int(),
  enabled: z.boolean(),
  region: z.string(),
  description: z.string(),
  tags: z.array(z.string()),
})

/** mico's keys are flat, so its schema is a record. */
const SCHEMAS: Partial<Record<FormatName, z.ZodType>> = {
  mico: z.record(z.string(), z.union([z.string(), z.array(z.string())])),
  lqf: z.record(z.string(), service),
}
const PATHS: Partial<Record<FormatName, Path>> = { mico: ['item9.host'], lqf: ['item9', 'host'] }

export function features(): void {
  const decoding: Record<string, string> = {}
  const editing: Record<string, string> = {}
  for (const { formats: names, data } of datasets('records', 1e6)) {
    const yamlText = asRead(yaml.stringify(data))
    for (const name of names) {
      const { parse, decode, parseDocument, stringify } = formats[name]
      const text = asRead(stringify(data))
      const schema = SCHEMAS[name] ?? z.object({ items: z.array(service) })
      const typed = decode(text, schema)
      const decodes = race(
        {
          decode: () => decode(text, schema),
          parse: () => parse(text),
          validate: () => schema['~standard'].validate(typed),
        },
        21,
      )
      decoding[name] = ratio(decodes.decode, Number(decodes.parse) + Number(decodes.validate))

      const path = PATHS[name] ?? ['items', 9, 'host']
      const own = (): string => parseDocument(text).set(path, 'changed').toString()
      const peer = (): string => {
        // Its check for repeated keys is quadratic, which would flatter us on the flat data.
        const document = yaml.parseDocument(yamlText, { uniqueKeys: false })
        document.setIn(path, 'changed')
        return document.toString()
      }
      deepStrictEqual(parse(own()), yaml.parse(peer(), { uniqueKeys: false }))
      const edits = race({ own, peer }, 7)
      editing[name] = ratio(edits.peer, edits.own)
    }
  }
  printTable('Records at 1 MB', {
    'decode, times parse plus zod alone': decoding,
    "open, set and print: times faster than yaml's": editing,
  })
}
