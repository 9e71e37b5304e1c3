import { formats, lqf, nestedtext, sml } from '@cfg/all'
import { loadConfig, loadConfigSync, loadFile, loadFileSync, watchConfig } from '@cfg/all/node'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Config = { port: number }

test('decode has the output type of its schema', () => {
  const schema = z.object({ port: z.string().transform(Number) })
  expectTypeOf(nestedtext.decode('', schema)).toEqualTypeOf<Config>()
  expectTypeOf(sml.decode('', type({ port: 'number' }))).toEqualTypeOf<Config>()
  const valibot = toStandardJsonSchema(v.object({ port: v.number() }))
  expectTypeOf(lqf.decodeAsync('', valibot)).toEqualTypeOf<Promise<Config>>()
  expectTypeOf(formats.mico.decode('', schema)).toEqualTypeOf<Config>()
  expectTypeOf(loadFile('a.nt', { schema })).toEqualTypeOf<Promise<Config>>()
  expectTypeOf(loadFileSync('a.nt', { schema })).toEqualTypeOf<Config>()
})

test('a config has the output type of its schema', async () => {
  const options = { schema: z.object({ port: z.string().transform(Number) }), layers: ['a.nt'] }
  expectTypeOf(loadConfigSync(options).value).toEqualTypeOf<Config>()
  expectTypeOf((await loadConfig(options)).value).toEqualTypeOf<Config>()
  const watcher = await watchConfig(options, {
    onChange: ({ value }) => expectTypeOf(value).toEqualTypeOf<Config>(),
  })
  expectTypeOf(watcher.current.value).toEqualTypeOf<Config>()
})

test('parse follows the maps option, and is never any', () => {
  expectTypeOf(sml.parse('')).toEqualTypeOf<sml.Data>()
  expectTypeOf(sml.parse('', { maps: true })).toEqualTypeOf<sml.MapData>()
  expectTypeOf(nestedtext.loads('', 'list')).toEqualTypeOf<nestedtext.MapValue[]>()
  expectTypeOf(formats.sml.parse('')).not.toBeAny()
  // @ts-expect-error: maps is not an option of decode
  sml.decode('', z.object({}), { maps: true })
})
