import {
  CfgError,
  type Issue,
  type Path,
  type Schema,
  type SchemaOptions,
  type SchemaOutput,
} from '@cfg/core'
import {
  checkSchema,
  describe,
  Expectation,
  inOrder,
  judge,
  judgeAsync,
  type Subject,
  textLeftOpen,
  type Verdict,
} from '@cfg/core/internal'
import { invalidArgument } from '@cfg/core/internal-kit'
import { readDataLayer, refusePromise } from './data-layer.js'
import { readEnvLayer } from './env-layer.js'
import { explain } from './explain.js'
import { readFileLayer } from './file-layer.js'
import { readFlagsLayer } from './flags-layer.js'
import { readSearchLayer, readUserLayer } from './found-layers.js'
import type { Gathering } from './gathering.js'
import { Inputs } from './inputs.js'
import { issueOf, type Outcome, weighUnknownKey } from './issues.js'
import { valueAt } from './layer.js'
import { Layered } from './merge.js'
import { originOf } from './origin.js'
import { ConfigSecrets, listedSecrets } from './secrets.js'
import type {
  Config,
  ConfigOptions,
  DataLayer,
  EnvLayer,
  FileLayer,
  FlagsLayer,
  Layer,
  SearchLayer,
  UserLayer,
} from './types.js'
import { VariableNames } from './variable-names.js'

const isFileName = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL

/** The keys of `process.env` are the names of variables, and most are none of the application's. */
function asVariables({ names }: Expectation): EnvLayer {
  const own = names.flatMap((key) => [[key, process.env[key]] as const])
  return {
    env: '',
    vars: Object.fromEntries(own),
    names: Object.fromEntries(names.map((key) => [key, [key]])),
  }
}

/** One load: the layers are read and merged, the schema judges, and `conclude` says what came of it. */
export class Load {
  readonly options: SchemaOptions
  readonly #given: ConfigOptions
  readonly #gathering: Gathering
  readonly #names: VariableNames[] = []

  constructor(given: ConfigOptions, inputs: Inputs = new Inputs()) {
    this.#given = { ...given }
    const { schema, layers, formats, jsonSchema, inferTypes, unknownKeys = 'error' } = this.#given
    this.options = { jsonSchema, unknownKeys, inferTypes }
    checkSchema(schema, this.options)
    if (!Array.isArray(layers)) throw invalidArgument('layers must be an array.')
    const { shape } = describe(schema, this.options)
    const expected = new Expectation(shape ? [shape] : [])
    const warnings: Issue[] = []
    const secrets = listedSecrets(this.#given.secrets, expected, warnings)
    this.#gathering = {
      layered: new Layered(expected),
      inputs,
      formats,
      secrets: () =>
        new ConfigSecrets(schema, this.options, secrets, (path) =>
          this.#gathering.layered.giversAt(path).at(-1),
        ),
      issues: [],
      warnings,
      gaps: [],
    }
    for (const [index, layer] of layers.entries())
      if (layer !== false && layer != null) this.#read(layer, `layers[${index}]`)
    // With a whole file unknown, the schema could only find faults that are none.
    if (this.#gathering.gaps.some((path) => !path.length))
      throw new CfgError(this.#gathering.issues)
  }

  #read(layer: Layer, label: string): void {
    const gathering = this.#gathering
    const { expected } = gathering.layered
    const { file, env, data, search, user } = Object(layer) as Partial<
      FileLayer & EnvLayer & DataLayer & SearchLayer & UserLayer
    >
    const needNames = (kind: string): void => {
      const { whyNot } = describe(this.#given.schema, this.options)
      if (whyNot) throw invalidArgument(`${kind} get their names from the schema, but ${whyNot}.`)
    }
    refusePromise(layer, label)
    if (isFileName(layer)) readFileLayer({ file: layer }, gathering)
    else if (isFileName(file)) readFileLayer(layer as FileLayer, gathering)
    else if (typeof env === 'string') {
      needNames('variables')
      const names = new VariableNames(env, expected)
      this.#names.push(names)
      readEnvLayer(layer as EnvLayer, names, gathering)
    } else if (data === process.env && expected.names.length)
      readEnvLayer(asVariables(expected), new VariableNames('', expected), gathering)
    else if (data === process.env)
      readDataLayer({ ...(layer as DataLayer), data: { ...data } }, gathering)
    else if ('data' in Object(layer)) readDataLayer(layer as DataLayer, gathering)
    else if (typeof search === 'string') readSearchLayer(layer as SearchLayer, gathering)
    else if (typeof user === 'string') readUserLayer(layer as UserLayer, gathering)
    else if ('flags' in Object(layer)) {
      needNames('flags')
      readFlagsLayer(layer as FlagsLayer, gathering)
    } else
      throw invalidArgument(
        `${label} must be a path, a URL, or an object with file, search, user, env, flags or data.`,
      )
  }

  get subject(): Subject {
    const { layered, secrets: known } = this.#gathering
    function secrets(): ReturnType<typeof known> {
      const all = known()
      // Overridden values count too: yesterday's password is still one.
      for (const { data, path, kind, text, isSecret } of layered.contributions) {
        all.note(data, path, isSecret ? 'secret' : kind === 'variable' ? 'private' : undefined)
        if (text && text !== data) all.guard(text, path, !!isSecret || all.isAt(path))
      }
      return all
    }
    return { ...layered.subject, secrets }
  }

  /** Unsets the empty variables that the schema refused, and says whether there were any. */
  unsetRefused({ complaints }: Verdict): boolean {
    const { layered } = this.#gathering
    const refused = new Set(
      complaints.flatMap(({ path, atKey }) => {
        const giver = layered.giversAt(path).at(-1)
        return !atKey && giver?.text === '' && !giver.isSecret && giver.path.length === path.length
          ? giver
          : []
      }),
    )
    if (!refused.size) return false
    this.#gathering.layered = new Layered(layered.expected)
    for (const giver of layered.contributions)
      if (!refused.has(giver)) this.#gathering.layered.add(giver)
    return true
  }

  async judgeAsync(): Promise<Verdict> {
    const verdict = await judgeAsync(this.subject, this.#given.schema, this.options)
    return this.unsetRefused(verdict) ? this.judgeAsync() : verdict
  }

  judge(): Verdict {
    const verdict = judge(this.subject, this.#given.schema, this.options, 'loadConfig')
    return this.unsetRefused(verdict) ? this.judge() : verdict
  }

  /** Text such as `false`, where the schema would take the boolean too. */
  #warnOfOpenText(outcome: Outcome): void {
    const { layered, verdict } = outcome
    const isUnion = (path: Path): boolean => {
      const expected = layered.expected.at(path)
      return (['boolean', 'number', 'integer', 'null'] as const).some((kind) =>
        expected.allows(kind),
      )
    }
    for (const path of textLeftOpen(
      layered.subject,
      verdict.converted,
      this.#given.schema,
      this.options,
      isUnion,
    )) {
      const message = 'this stays text, though the schema also takes the type that it looks like.'
      const hint = 'Set inferTypes: true to convert it, or inferTypes: false to keep it as text.'
      this.#gathering.warnings.push({ ...issueOf(outcome, { path, message, atKey: false }), hint })
    }
  }

  conclude<Value>(verdict: Verdict): Config<Value> {
    const { layered, issues, warnings, gaps, inputs } = this.#gathering
    const { vendor } = this.#given.schema['~standard']
    const outcome: Outcome = { layered, verdict, names: this.#names, vendor }
    const keysOf = (path: Path): string[] =>
      path.map((_, index) => JSON.stringify(path.slice(0, index + 1)))
    const [unknown, around] = [
      new Set(gaps.map((gap) => JSON.stringify(gap))),
      new Set(gaps.flatMap(keysOf)),
    ]
    for (const complaint of verdict.complaints) {
      const { path } = complaint
      const isAbsent = valueAt(verdict.converted, path) === undefined
      if (
        keysOf(path).some((key) => unknown.has(key)) ||
        (isAbsent && around.has(JSON.stringify(path)))
      )
        continue
      const weight = complaint.isUnknown ? weighUnknownKey(outcome, complaint) : 'issue'
      if (weight !== 'nothing')
        (weight === 'issue' ? issues : warnings).push(issueOf(outcome, complaint))
    }
    if (issues.length) {
      const { contributions } = layered
      const ranks = new Map(
        contributions.map(({ source }, rank) => [source, rank] as const).reverse(),
      )
      const rankOf = (source = ''): number => ranks.get(source) ?? contributions.length
      throw inOrder(
        issues.sort((a, b) => rankOf(a.source) - rankOf(b.source)),
        verdict,
      )
    }
    if (this.options.inferTypes === undefined) this.#warnOfOpenText(outcome)
    const config: Config<Value> = {
      value: verdict.value as Value,
      files: [...inputs.files],
      warnings,
      origin: (path) => originOf(outcome, path as Path),
      explain: () => explain(outcome),
    }
    return Object.defineProperty(config, Symbol.for('nodejs.util.inspect.custom'), {
      value: config.explain,
    })
  }
}

/**
 * Merges files, variables and data into the value that a Standard Schema describes.
 *
 * @throws A `CfgError` with every issue of every layer.
 * @example
 * const { value } = loadConfigSync({ schema, layers: ['app.nt', { env: 'APP' }], formats: [nestedtext] })
 */
export function loadConfigSync<S extends Schema>(
  options: ConfigOptions<S>,
): Config<SchemaOutput<S>> {
  const load = new Load(options)
  return load.conclude(load.judge())
}

/**
 * `loadConfigSync`, for schemas that await.
 *
 * @throws As `loadConfigSync`, by rejecting.
 * @example
 * const { value } = await loadConfig({ schema, layers: ['app.nt'], formats: [nestedtext] })
 */
export async function loadConfig<S extends Schema>(
  options: ConfigOptions<S>,
): Promise<Config<SchemaOutput<S>>> {
  const load = new Load(options)
  return load.conclude(await load.judgeAsync())
}
