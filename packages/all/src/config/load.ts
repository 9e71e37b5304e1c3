import { CfgError, type Schema, type SchemaOptions, type SchemaOutput } from '@cfg/core'
import { checkSchema, describe, inOrder, judge, judgeAsync, type Verdict } from '@cfg/core/internal'
import { guardStack, invalidArgument } from '@cfg/core/internal-kit'
import { readDataLayer } from './data-layer.js'
import { readEnvLayer } from './env-layer.js'
import { Expectation } from './expectation.js'
import { explain } from './explain.js'
import { readFileLayer } from './file-layer.js'
import { Inputs } from './inputs.js'
import { issueOf, type Outcome, weighUnknownKey } from './issues.js'
import { type Gathering, startsWith, valueAt } from './layer.js'
import { Layered } from './merge.js'
import { originOf } from './origin.js'
import { Secrets } from './secrets.js'
import type { Config, ConfigOptions, DataLayer, EnvLayer, FileLayer } from './types.js'
import { VariableNames } from './variable-names.js'

const isFileName = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL

/** One load: the layers are read and merged, the schema judges, and `conclude` says what came of it. */
export class Load {
  readonly layered: Layered
  readonly options: SchemaOptions
  readonly #gathering: Gathering
  readonly #names: VariableNames[] = []

  constructor(given: ConfigOptions, inputs: Inputs = new Inputs()) {
    const { schema, layers, jsonSchema, unknownKeys = 'error' } = { ...given }
    this.options = { jsonSchema, unknownKeys }
    checkSchema(schema, this.options)
    if (!Array.isArray(layers)) throw invalidArgument('layers must be an array.')
    const { shape, whyNot } = describe(schema, this.options)
    const expected = new Expectation(shape ? [shape] : [])
    const gathering: Gathering = {
      expected,
      inputs,
      contributions: [],
      issues: [],
      warnings: [],
      gaps: [],
    }

    for (const [index, layer] of layers.entries()) {
      const { file, env } = Object(layer) as Partial<FileLayer & EnvLayer>
      if (isFileName(layer)) readFileLayer({ file: layer }, gathering)
      else if (isFileName(file)) readFileLayer(layer as FileLayer, gathering)
      else if (typeof env === 'string') {
        if (!shape)
          throw invalidArgument(`variables get their names from the schema, but ${whyNot}.`)
        const names = new VariableNames(env, expected)
        this.#names.push(names)
        readEnvLayer(layer as EnvLayer, names, gathering)
      } else if ('data' in Object(layer)) readDataLayer(layer as DataLayer, gathering)
      else
        throw invalidArgument(
          `layers[${index}] must be a path, a URL, or an object with file, env or data.`,
        )
    }
    // With a whole file unknown, the schema could only find faults that are none.
    if (gathering.gaps.some((path) => !path.length)) throw new CfgError(gathering.issues)
    this.#gathering = gathering
    this.layered = guardStack(() => new Layered(gathering.contributions, expected))
  }

  conclude<Value>(verdict: Verdict): Config<Value> {
    const { layered } = this
    const { issues, warnings, gaps, contributions } = this.#gathering
    let secrets: Secrets | undefined
    const outcome: Outcome = {
      layered,
      verdict,
      names: this.#names,
      secrets() {
        secrets ??= new Secrets(layered, verdict.converted)
        return secrets
      },
    }
    for (const complaint of verdict.complaints) {
      const { path } = complaint
      const isAbsent = valueAt(verdict.converted, path) === undefined
      if (gaps.some((gap) => startsWith(path, gap) || (isAbsent && startsWith(gap, path)))) continue
      const weight = complaint.isUnknown ? weighUnknownKey(outcome, complaint) : 'issue'
      if (weight !== 'nothing')
        (weight === 'issue' ? issues : warnings).push(issueOf(outcome, complaint))
    }
    if (issues.length) {
      const sources = contributions.map(({ source }) => source)
      const rank = (source = ''): number => sources.indexOf(source) + 1 || sources.length + 1
      issues.sort((a, b) => rank(a.source) - rank(b.source))
      // What was thrown may hold the value that it was thrown for.
      throw inOrder(issues, outcome.secrets().areAny ? undefined : verdict.thrown)
    }
    return {
      value: verdict.value as Value,
      warnings,
      origin: (path) => originOf(outcome, path),
      explain: () => explain(outcome),
    }
  }
}

/** Merges files, variables and data into the value that a Standard Schema describes. */
export function loadConfigSync<S extends Schema>(
  options: ConfigOptions<S>,
): Config<SchemaOutput<S>> {
  const load = new Load(options)
  return load.conclude(judge(load.layered.subject, options.schema, load.options, 'loadConfig'))
}

/** `loadConfigSync`, for schemas that await. */
export async function loadConfig<S extends Schema>(
  options: ConfigOptions<S>,
): Promise<Config<SchemaOutput<S>>> {
  const load = new Load(options)
  return load.conclude(await judgeAsync(load.layered.subject, options.schema, load.options))
}
