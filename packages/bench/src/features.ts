import { type FormatName, formats } from '@cfg/all'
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

export function features(): void {
  const decoding: Record<string, string> = {}
  for (const { formats: names, data } of datasets('records', 1e6)) {
    for (const name of names) {
      const { parse, decode, stringify } = formats[name]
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
    }
  }
  printTable('Records at 1 MB', {
    'decode, times parse plus zod alone': decoding,
  })
}
