import { CfgError, type Path, type Schema, type SchemaOutput } from '@cfg/core'
import { isFields } from '@cfg/core/internal'
import { RememberedInputs } from './inputs.js'
import { isObject, valueAt } from './layer.js'
import { Load } from './load.js'
import { isSame } from './same.js'
import type { Config, ConfigHandlers, ConfigOptions, ConfigWatcher } from './types.js'
import { FileWatch } from './watch-files.js'

interface Loaded<Value> {
  config: Config<Value>
  /** What the schema was given. */
  converted: unknown
}

async function loadWith<Value>(
  options: ConfigOptions,
  inputs: RememberedInputs,
): Promise<Loaded<Value>> {
  const load = new Load(options, inputs)
  const verdict = await load.judgeAsync()
  return { config: load.conclude(verdict), converted: verdict.converted }
}

/** A schema may make a new function or a random default each time, or the same value of other text. */
const differ = (one: Loaded<unknown>, other: Loaded<unknown>): boolean =>
  !isSame(one.converted, other.converted) && !isSame(one.config.value, other.config.value)

/** The innermost paths at which two values differ. A list changes as a whole. */
function changedPaths(one: Loaded<unknown>, other: Loaded<unknown>, path: Path = []): Path[] {
  const [before, after] = [one, other].map(({ config }) => valueAt(config.value, path))
  if (isSame(before, after)) return []
  if (isFields(before) && isFields(after) && path.length < 256)
    return Object.keys({ ...before, ...after }).flatMap((key) =>
      changedPaths(one, other, [...path, key]),
    )
  const isMadeAnew =
    typeof after === 'function' || (isObject(after) && !Array.isArray(after) && !isFields(after))
  return isMadeAnew && isSame(valueAt(one.converted, path), valueAt(other.converted, path))
    ? []
    : [path]
}

const asCfgError = (cause: unknown): CfgError =>
  cause instanceof CfgError
    ? cause
    : new CfgError(
        { code: 'io', reason: `cannot reload: ${Object(cause).message ?? cause}` },
        { cause },
      )

/**
 * Loads a config, and again whenever one of its files, their imports or a secret file changes.
 * It rejects if the first load fails. Later failures go to `onError`, and the last good config stays.
 *
 * @throws As `loadConfig`, for the first load.
 * @example
 * const watcher = await watchConfig({ schema, layers: ['app.nt'], formats: [nestedtext] }, { onError: console.error })
 */
export async function watchConfig<S extends Schema>(
  options: ConfigOptions<S>,
  handlers: ConfigHandlers<SchemaOutput<S>> = {},
): Promise<ConfigWatcher<SchemaOutput<S>>> {
  let inputs = new RememberedInputs()
  let last = await loadWith<SchemaOutput<S>>(options, inputs)
  let isClosed = false
  let error: CfgError | undefined

  const files = new FileWatch(async () => {
    inputs = new RememberedInputs(inputs)
    const next = await loadWith<SchemaOutput<S>>(options, inputs).catch(asCfgError)
    if (isClosed) return
    files.follow(inputs.seen)
    error = next instanceof CfgError ? next : undefined
    if (next instanceof CfgError) {
      if (handlers.onError) handlers.onError(next)
      else process.emitWarning(next.message, 'CfgError')
      return
    }
    const previous = last
    last = next
    if (differ(previous, next))
      handlers.onChange?.(next.config, {
        previous: previous.config,
        changed: changedPaths(previous, next),
      })
  })
  files.follow(inputs.seen)

  return {
    get current() {
      return last.config
    },
    get error() {
      return error
    },
    close() {
      isClosed = true
      files.stop()
    },
  }
}
