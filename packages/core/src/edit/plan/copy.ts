import { isCollection, type Node } from '../../base/read/node.js'
import { toData } from '../../base/read/tree.js'
import { Tagged } from '../../base/types/tagged.js'
import { spelled } from '../../base/write/numeral.js'
import { Unquoted } from '../../base/write/unquoted.js'

/** Whether it reads the same inside brackets and outside, on one line, and takes no anchor along. */
function isPortable({ value, gathered, others }: Node, written: string): boolean {
  if (!isCollection(value)) return /^(["'].*|[^|>,[\]{}\r\n][^,[\]{}\r\n]*)$/.test(written)
  const brackets = Array.isArray(value) ? /^\[.*\]$/ : /^\{.*\}$/
  return !gathered && !others && brackets.test(written) && !/(^|[\s[{,])[&*]/.test(written)
}

/**
 * The data of a node, to be written elsewhere as it is spelled here: to some readers, `no` is not
 * `"no"`. `format` names a format that writes an `Unquoted` as it stands.
 */
export function copyOf(given: Node, format: string | undefined): unknown {
  const node = given.aliasOf ?? given
  const { value, tag, tagSpan, source, start, end } = node
  const written = source.text.slice(start, end)
  const standard = tagSpan && !tag ? `${source.text.slice(tagSpan.start, tagSpan.end)} ` : ''
  let copy = value
  if (format && isPortable(node, written))
    copy = new Unquoted(format, standard + written, toData(value, true))
  else if (format && standard.endsWith('binary '))
    copy = new Unquoted(format, `${standard}"${value}"`, value)
  else if (Array.isArray(value)) copy = value.map((item) => copyOf(item, format))
  else if (value instanceof Map) {
    const entries = [...(value as Map<string, Node>)]
    const unquoted = entries.filter(([key, { keyStart }]) => source.text.startsWith(key, keyStart))
    const children = new Map(entries.map(([key, child]) => [key, copyOf(child, format)]))
    copy = Object.assign(children, { unquotedKeys: new Set(unquoted.map(([key]) => key)) })
  } else if ((typeof value === 'number' || typeof value === 'bigint') && /^[-+]?\d/.test(written))
    copy = spelled(value, written)
  return tag ? new Tagged(tag, copy) : copy
}
