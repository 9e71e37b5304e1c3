import type { Path } from '@cfg/core'
import { formatPath, isFields, MASK } from '@cfg/core/internal'
import { formatPlace, harmless } from '@cfg/core/internal-kit'
import type { Outcome } from './issues.js'
import { isObject, valueAt } from './layer.js'
import { givenPart, originOf } from './origin.js'
import { maskUrls } from './secrets.js'

/** One long path or value does not widen its column for all. */
const MAX_COLUMN = 40

type Row = [path: string, value: string, origin: string]

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(maskUrls(value))
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (typeof value === 'function') return '[function]'
  if (!isObject(value)) return String(value)
  if (isFields(value) && !Object.keys(value).length) return '{}'
  return typeof value.toString === 'function' ? maskUrls(String(value)) : '[object Object]'
}

/** The parts of a value that each get a line. A list of scalars is one line. */
function partsOf(value: unknown): [string | number, unknown][] {
  if (value instanceof Map) return [...value].map(([key, child]) => [String(key), child])
  if (Array.isArray(value)) return value.some(isObject) ? [...value.entries()] : []
  return isFields(value) ? Object.entries(value) : []
}

/** Whether a secret is only the password of the URL at `path`, whose other parts may be shown. */
function urlsHave(converted: unknown, path: Path, secret: string): boolean {
  const value = valueAt(converted, path)
  return typeof value === 'string' && value.includes(`:${secret}@`)
}

function rowOf(outcome: Outcome, path: Path, value: unknown): Row {
  const { layered, verdict } = outcome
  const secrets = verdict.secrets()
  const origin = originOf(outcome, path)
  const given = givenPart(verdict.converted, path)
  const isDefault = layered.expected
    .along(path)
    .slice(given.length + 1)
    .some(({ schemas }) => schemas.some((schema) => 'default' in schema))
  const holdsSecret =
    Array.isArray(value) && value.some((_, index) => secrets.isAt([...path, index]))
  const isNamed = layered.expected.at(path).shapes.length > 0
  const text = show(value)
  // What a transform made of an object may be made of the secrets in it.
  const isMadeOfSecrets =
    !isDefault &&
    !/^(number|boolean)$/.test(typeof value) &&
    text !== show(valueAt(verdict.converted, path)) &&
    (secrets
      .near(given)
      .some(
        ({ isSecret, text: secret }) => isSecret && !urlsHave(verdict.converted, given, secret),
      ) ||
      secrets.foundIn(text).length > 0)
  return [
    formatPath(path) || '.',
    secrets.isAt(path) || holdsSecret || isMadeOfSecrets ? MASK : text,
    origin ? formatPlace(origin) : isDefault || isNamed ? 'default' : 'schema',
  ]
}

export function explain(outcome: Outcome): string {
  const rows: Row[] = []
  function visit(given: unknown, path: Path, above: unknown[]): void {
    if (given === undefined) return
    const value = given instanceof Set ? [...given] : given
    const parts =
      above.includes(given) || outcome.verdict.secrets().isAt(path) ? [] : partsOf(value)
    if (!parts.length) rows.push(rowOf(outcome, path, value).map(harmless) as Row)
    for (const [step, child] of parts) visit(child, [...path, step], [...above, given])
  }
  visit(outcome.verdict.value, [], [])
  const widthOf = (column: 0 | 1): number =>
    rows.reduce(
      (most, { [column]: { length } }) => (length > most && length <= MAX_COLUMN ? length : most),
      0,
    )
  const [paths, values] = [widthOf(0), widthOf(1)]
  return rows
    .map(([path, value, origin]) => `${path.padEnd(paths)}  ${value.padEnd(values)}  ${origin}`)
    .join('\n')
}
