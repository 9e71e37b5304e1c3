import { formats, lqf, nestedtext, sml } from '@cfg/all'
import {
  type Config as AnyConfig,
  type ConfigOptions,
  loadConfig,
  loadConfigSync,
  loadFile,
  loadFileSync,
  watchConfig,
} from '@cfg/all/node'
import { fromJsonSchema } from '@cfg/interop/json-schema'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

type Config = { port: number }

test("NestedText's top narrows what parse returns", () => {
  const { parse } = nestedtext
  expectTypeOf(parse('', { top: 'dict' })).toEqualTypeOf<{ [key: string]: nestedtext.Value }>()
  expectTypeOf(parse('', { top: 'list', maps: true })).toEqualTypeOf<nestedtext.MapValue[]>()
  expectTypeOf(parse('', { top: 'string' })).toEqualTypeOf<string>()
  expectTypeOf(parse('', { top: 'any' })).toEqualTypeOf<nestedtext.Data>()
})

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

test('paths complete from the schema, and any other is still taken', () => {
  const schema = z.object({ db: z.object({ url: z.string() }) })
  const path: (string | number)[] = []
  const options = {
    schema,
    layers: [{ env: '', names: { A: path, B: ['x', 0] } }],
    secrets: [path, ['y']],
  } satisfies ConfigOptions<typeof schema>
  const config = loadConfigSync(options)
  config.origin(path)
  expectTypeOf(config).toExtend<AnyConfig>()
  expectTypeOf<ConfigOptions<typeof schema>>().toExtend<ConfigOptions>()
  expectTypeOf<
    Extract<Parameters<typeof config.origin>[0], readonly ['db', 'url']>
  >().toEqualTypeOf<readonly ['db', 'url']>()
  expectTypeOf(loadFile('a', { format: 'yaml' })).not.toBeAny()
})

test('fromJsonSchema is a Standard Schema to other libraries', () => {
  expectTypeOf(fromJsonSchema<Config>({})).toExtend<{
    '~standard': z.core.$ZodStandardSchema<z.ZodType<Config>>
  }>()
  expectTypeOf(sml.decode('', fromJsonSchema<Config>({}))).toEqualTypeOf<Config>()
})

test('parse follows the maps option, and is never any', () => {
  expectTypeOf(sml.parse('')).toEqualTypeOf<sml.Data>()
  expectTypeOf(sml.parse('', { maps: true })).toEqualTypeOf<sml.MapData>()
  expectTypeOf(nestedtext.loads('', 'list')).toEqualTypeOf<nestedtext.MapValue[]>()
  expectTypeOf(formats.sml.parse('')).not.toBeAny()
  // @ts-expect-error: maps is not an option of decode
  sml.decode('', z.object({}), { maps: true })
})
