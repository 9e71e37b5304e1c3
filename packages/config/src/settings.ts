// What a schema says of each setting, for a table, a `.env.example` or a starter file.

import type { Path, Schema } from '@cfg/core'
import { checkSchema, describe, Expectation, type Shape } from '@cfg/core/internal'
import { invalidArgument } from '@cfg/core/internal-kit'
import { pathsOfFlag } from './loader/flags-layer.js'
import { defaultAt, isObject, startsWith } from './loader/layer.js'
import { ConfigSecrets, listedSecrets, maskUrls } from './loader/secrets.js'
import type { ConfigOptions, EnvLayer, Setting } from './loader/types.js'
import { spell, VariableNames } from './loader/variable-names.js'

export type Described = Pick<ConfigOptions, 'secrets' | 'jsonSchema'>

/** A setting, or with `children` a section of them. */
export interface Branch extends Omit<Setting, 'variable' | 'flag'> {
  expected: Expectation
  /** Its own section may not lack it. */
  isNeeded: boolean
  children?: Branch[]
}

const MOST_LISTED = 12

export const kindsOf = ({ shapes }: Expectation): string[] => [
  ...new Set(shapes.flatMap(({ kinds, implied }) => kinds ?? [...implied])),
]

function typeOf(expected: Expectation, depth = 0): string {
  const { listed, shapes } = expected
  const isListed = shapes[0]?.branches.every(({ binding }) => binding.some(({ values }) => values))
  if (isListed && listed.length <= MOST_LISTED)
    return [...new Set(listed.map((one) => JSON.stringify(one)))].join(' | ')
  const names = kindsOf(expected).map((kind) => {
    const item = kind === 'array' && depth < 3 && typeOf(expected.child(0), depth + 1)
    return item ? `${item.includes(' ') ? `(${item})` : item}[]` : kind
  })
  return names.join(' | ') || 'unknown'
}

/** Whether every form of an object requires this key. */
const requires = ({ shapes: [shape] }: Expectation, key: string): boolean =>
  !!shape?.branches.every(
    ({ required, kinds }) => required.includes(key) || kinds?.includes('object') === false,
  )

export function branchesOf(schema: Schema, { secrets: given, jsonSchema }: Described): Branch[] {
  checkSchema(schema, {})
  const { shape, whyNot } = describe(schema, { jsonSchema })
  if (!shape) throw invalidArgument(`the settings come from the schema, but ${whyNot}.`)
  const top = new Expectation([shape])
  const secrets = new ConfigSecrets(schema, { jsonSchema }, listedSecrets(given, top))
  const showsSecret = (value: unknown, path: Path): boolean =>
    secrets.isAt(path) ||
    (typeof value === 'string' && maskUrls(value) !== value) ||
    (isObject(value) &&
      Object.entries(value).some(([key, child]) =>
        showsSecret(child, [...path, Array.isArray(value) ? Number(key) : key]),
      ))

  function inside(
    holder: Expectation,
    above: Path,
    isThere: boolean,
    ancestors: Shape[],
  ): Branch[] {
    return holder.names.flatMap((key) => {
      const [expected, path] = [holder.child(key), [...above, key]]
      if (expected.shapes[0]?.kinds?.length === 0) return []
      const preset = defaultAt(top, path)?.value
      const isNeeded = requires(holder, key)
      const isHidden = showsSecret(preset, path)
      const branch: Branch = {
        path,
        type: typeOf(expected),
        required: isThere && isNeeded && preset === undefined,
        default: isHidden ? undefined : preset,
        description: expected.schemas.find((one) => one.description)?.description,
        secret: isHidden || expected.holdsSecret,
        expected,
        isNeeded,
      }
      // A schema that refers to itself is described once.
      const isSection =
        expected.names.length > 0 && !expected.shapes.every((one) => ancestors.includes(one))
      if (isSection)
        branch.children = inside(expected, path, isThere && (isNeeded || preset !== undefined), [
          ...ancestors,
          ...expected.shapes,
        ])
      return branch
    })
  }
  return inside(top, [], true, top.shapes)
}

export const leavesOf = (branches: Branch[]): Branch[] =>
  branches.flatMap((branch) => (branch.children ? leavesOf(branch.children) : branch))

/**
 * Every setting of a config, with the variable and the flag that the loader reads for it. It reads
 * no file.
 *
 * @throws A `CfgError` if the schema offers no JSON Schema.
 * @example
 * for (const { variable } of describeConfig({ schema, layers: [{ env: 'APP' }] })) console.log(variable)
 */
export function describeConfig<S extends Schema>(options: ConfigOptions<S>): Setting[] {
  const { schema, layers = [] } = options
  const leaves = leavesOf(branchesOf(schema, options as Described))
  const top = new Expectation([describe(schema, options).shape as Shape])
  const isOnly = (path: Path, [one, other]: Path[]): boolean =>
    !!one && !other && one.length === path.length && startsWith(one, path)
  const unprefixed = new VariableNames('', top)
  const variableLayers = layers
    .filter((layer) => typeof Object(layer).env === 'string')
    .reverse() as EnvLayer[]

  function variableIn({ env, names = {} }: EnvLayer, path: Path): string | undefined {
    const fixed = Object.keys(names).find((name) => isOnly(path, [names[name] as Path]))
    const word = unprefixed.nameOf(path)
    const name =
      word && isOnly(path, unprefixed.pathsOf(word))
        ? new VariableNames(env, top).prefix + word
        : undefined
    return fixed ?? (name && !Object.hasOwn(names, name) ? name : undefined)
  }
  function flagFor(path: Path): string | undefined {
    const words = path.map((step) => spell(`${step}`).toLowerCase().replaceAll('_', '-'))
    const flag = [words.join('-'), words.join('.'), path.join('.')].find((one) =>
      isOnly(path, pathsOfFlag(one, unprefixed)),
    )
    return flag && `--${flag}`
  }
  const hasFlags = layers.some((layer) => 'flags' in Object(layer))
  return leaves.map(({ expected: _, isNeeded: __, ...setting }) => ({
    ...setting,
    variable: variableLayers.map((layer) => variableIn(layer, setting.path)).find(Boolean),
    flag: hasFlags ? flagFor(setting.path) : undefined,
  }))
}
