import type { Input } from '@cfg/core'
import { Reading, toSource, Writing } from '@cfg/core/internal-kit'
import { readMappings } from './read.js'
import type { Mapping, ParseOptions, Value } from './types.js'
import { dashAt, Writer } from './write.js'

/**
 * Reads the pairs and lists of a document in order, repeats included.
 *
 * @throws As `parse`.
 * @example
 * parseMappings('port: 80') // [{ key: 'port', value: '80' }]
 */
export function parseMappings(input: Input, options: ParseOptions = {}): Mapping[] {
  const mappings: Mapping[] = []
  readMappings(new Reading(toSource(input, options), options), (key, value) => {
    mappings.push({ key, value: value as Value })
  })
  return mappings
}

/**
 * Writes pairs and lists in order, with `indent` spaces before each `-`.
 *
 * @throws A `CfgError` with the path of a value that cannot be written.
 * @example
 * stringifyMappings([{ key: 'ports', value: ['80', '443'] }])
 */
export function stringifyMappings(
  mappings: Iterable<{ key: string; value: string | readonly string[] }>,
  indent = 0,
): string {
  const writing = new Writing()
  const writer = new Writer(writing, dashAt(indent))
  let lines = ''
  for (const { key, value } of mappings) {
    writing.enter(key)
    lines += writer.mapping(writing.text(key), value)
    writing.leave()
  }
  return lines
}
