import type { Path } from '@cfg/core'
import { addEntry, type Dict, type Reading } from '@cfg/core/internal-kit'
import type { ParseOptions } from './types.js'

/** The path to the value in hand. It is kept only for `normalizeKey`. */
export type Steps = (string | number)[] | undefined

/** Reads the value of a key with `readValue`, and adds its entry. */
export type ReadEntry = (
  dict: Dict,
  written: string,
  keyStart: number,
  keyEnd: number,
  readValue: (depth: number) => unknown,
  depth: number,
) => void

/** Applies the caller's functions to each key. */
export const entryReader =
  (reading: Reading, { normalizeKey, onDuplicate }: ParseOptions, path: Steps): ReadEntry =>
  (dict, written, keyStart, keyEnd, readValue, depth) => {
    let key = normalizeKey ? normalizeKey(written, [...(path as Path)]) : written
    let policy: string | undefined
    path?.push(key)
    const value = readValue(depth)
    path?.pop()
    while (typeof onDuplicate === 'function' && !policy && reading.get(dict, key) !== undefined) {
      const other = onDuplicate(key)
      if (other === undefined) policy = 'first'
      else if (other === key) policy = 'error'
      else key = other
    }
    addEntry(reading, dict, key, value, keyStart, keyEnd, policy)
  }

export const renamesKeys = ({ normalizeKey, onDuplicate }: ParseOptions): boolean =>
  !!normalizeKey || typeof onDuplicate === 'function'
