import { CfgError } from '../../base/errors/error.js'
import {
  BOOLEAN_HINT,
  isOutOfRange,
  NUMBER_HINT,
  toBoolean,
  toNumber,
} from '../../schema/convert/scalars.js'
import type { Reader, Selection } from './selection.js'

function scalar<T>(
  selection: Selection,
  convert: (text: string) => T | undefined,
  wanted: string,
  hint?: string,
): T {
  const entry = selection.one()
  const { value } = entry.node
  const result = typeof value === 'string' ? convert(value) : undefined
  return result ?? selection.fail(entry, 'schema', `expected ${wanted}.`, { hint })
}

function integer(selection: Selection, least: number, most: number): number {
  const convert = (text: string): number | undefined => {
    const value = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN
    return value >= least && value <= most ? value + 0 : undefined
  }
  return scalar(selection, convert, `a whole number from ${least} to ${most}`)
}

/**
 * Reads a value as it is written.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::host', string)
 */
export function string(selection: Selection): string {
  return scalar(selection, (text) => text, 'a value, found a block')
}

/**
 * Reads true or false, yes or no, on or off, in any letter case.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::tls', boolean)
 */
export function boolean(selection: Selection): boolean {
  return scalar(selection, toBoolean, 'true or false', BOOLEAN_HINT)
}

/**
 * Reads a whole number from 0 to 4294967295.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::port', u32)
 */
export function u32(selection: Selection): number {
  return integer(selection, 0, 2 ** 32 - 1)
}

/**
 * Reads a whole number from -2147483648 to 2147483647.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::shift', i32)
 */
export function i32(selection: Selection): number {
  return integer(selection, -(2 ** 31), 2 ** 31 - 1)
}

/**
 * Reads a decimal number. It refuses an integer that a double would round.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::load', f64)
 */
export function f64(selection: Selection): number {
  const convert = (text: string): number | undefined => {
    const value = toNumber(text)
    return value === undefined || isOutOfRange(value, text, false) ? undefined : value
  }
  return scalar(selection, convert, 'a number that a double can hold', NUMBER_HINT)
}

/**
 * Reads every entry that the path leads to: `[]` when there is none.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::host', vec(string))
 */
export function vec<T>(reader: Reader<T>): Reader<T[]> {
  return (selection) => selection.each().map((one) => one.read(reader))
}

/**
 * Reads an entry that may be missing: `undefined` when it is.
 *
 * @throws A `CfgError` at a value that does not fit.
 * @example
 * selection.path('db::host', option(string))
 */
export function option<T>(reader: Reader<T>): Reader<T | undefined> {
  return (selection) => (selection.entries.length ? selection.read(reader) : undefined)
}

/** Reads an entry that must be there exactly once. */
export function only<T>(reader: Reader<T>): Reader<T> {
  return (selection) => {
    selection.one()
    return reader(selection)
  }
}

/** A reader of one value, whose own errors get the value's place. */
export function located<T>(reader: Reader<T>): Reader<T> {
  return (selection) => {
    try {
      return reader(selection)
    } catch (cause) {
      if (cause instanceof CfgError) throw cause
      const hint = 'The cause of this error says why.'
      return selection.fail(
        selection.one(),
        'schema',
        'its reader refused this value.',
        { hint },
        { cause },
      )
    }
  }
}
