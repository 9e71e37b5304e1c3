import { type Doubt, numberFrom, type Reading, Unquoted } from '@cfg/core/internal-kit'
import {
  inHelm,
  inPyYaml,
  inYaml11,
  inYaml12,
  mayHaveType,
  type Resolved,
  TIMESTAMP,
} from './resolve.js'
import type { ParseOptions } from './types.js'

const isSame = (one: Resolved, other: Resolved): boolean =>
  typeof one === 'bigint' && typeof other === 'number'
    ? Number(one) === other
    : Object.is(one, other)

const shown = (value: Resolved): string => (value === undefined ? 'text' : `${value}`)

/** How other readers differ from ours on a plain scalar, if they do. */
export function doubtAbout(
  text: string,
  version: string | undefined,
): Pick<Doubt, 'kind' | 'reason' | 'hint'> | undefined {
  const [python, helm] = [inPyYaml(text), inHelm(text)]
  if (version === '1.1' && !isSame(python, helm)) {
    const reason = `${text} is read as ${shown(inYaml11(text))}. It is ${shown(helm)} to Helm, and ${shown(python)} to PyYAML.`
    return {
      kind: 'readers',
      reason,
      hint: 'Put it in quotes if it is text, or else write it in a way that both read alike.',
    }
  }
  const [current, old] = [inYaml12(text), inYaml11(text)]
  if (version || isSame(current, old) || isSame(old, current)) return undefined
  return {
    kind: 'version',
    reason: `${text} is ${shown(current)} in YAML 1.2, but ${shown(old)} in YAML 1.1.`,
    hint: 'Helm and PyYAML read 1.1. Say which is meant, with --yaml-version 1.1 or 1.2.',
  }
}

/** Whether Helm and PyYAML read a plain scalar differently. */
export const isDisputed = (text: string): boolean => !isSame(inPyYaml(text), inHelm(text))

/** Whether YAML 1.2, PyYAML or Helm reads a plain scalar as a number, a boolean or null. */
export const hasType = (text: string): boolean =>
  mayHaveType(text) && [inYaml12, inPyYaml, inHelm].some((read) => read(text) !== undefined)

/** Whether a plain scalar is text in YAML 1.2, and a boolean in 1.1, as `no` is. */
export const isOldBoolean = (text: string): boolean =>
  inYaml12(text) === undefined && typeof inYaml11(text) === 'boolean'

export const resolve = (text: string, isOld: boolean): Resolved =>
  isOld ? inYaml11(text) : inYaml12(text)

/** The value of a plain scalar with no tag. */
export function plainValue(
  reading: Reading,
  text: string,
  offset: number,
  isOld: boolean,
  options: ParseOptions,
): unknown {
  const read = resolve(text, isOld)
  const isNumber = typeof read === 'number' || typeof read === 'bigint'
  let value: unknown = read === undefined ? text : read
  if (isNumber) value = numberFrom(reading, read, text, offset, options)
  const keepsSpelling = options.exact && ((isOld && isDisputed(text)) || TIMESTAMP.test(text))
  return keepsSpelling ? new Unquoted('yaml', text, value) : value
}

/** What a standard tag, such as `int`, makes of a scalar. `undefined` if the two do not fit. */
export function taggedValue(name: string, text: string, isOld: boolean): Resolved | string {
  if (name === 'binary') return text.replace(/\s/g, '')
  if (name === 'str' || name === 'timestamp' || name === 'merge') return text
  const read = [resolve(text, isOld), resolve(text, !isOld)].find((one) => one !== undefined)
  if (name === 'float' && typeof read === 'bigint') return Number(read)
  const kind =
    read === null
      ? 'null'
      : { boolean: 'bool', bigint: 'int', number: 'float' }[typeof read as string]
  return kind === name ? read : undefined
}
