import type { Node } from './node.js'
import type { Dict, Reading } from './reading.js'
import { listOfOne } from './tree.js'

/** Adds one more value to a repeated key. `list` is the key's list, once it has one. */
export function gather(
  reading: Reading,
  dict: Dict,
  key: string,
  earlier: unknown,
  isList: boolean,
  value: unknown,
): void {
  let list = earlier
  if (!isList) {
    list = reading.placed ? listOfOne(earlier as Node) : [earlier]
    reading.put(dict, key, list)
  }
  if (reading.placed) {
    ;((list as Node).value as unknown[]).push(value)
    ;(list as Node).end = (value as Node).end
  } else (list as unknown[]).push(value)
}
