// Where in a valid example the schema names the key or lists the value. The checker says so from
// the whole example, where completion sees only what has been typed above.

import fs from 'node:fs'
import { join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { describe, Guide, nodeAt } from '@cfg/core/internal'
import { readIfThere } from '@cfg/core/internal-node'
import { loadSchemaFile } from '@cfg/interop/internal'
import { Document, unlessRefused } from '../src/document'

export async function examplesIn(store) {
  const examples = []
  for (const name of fs.readdirSync(join(store, 'test'))) {
    const schemaFile = join(store, `schemas/json/${name}.json`)
    const { schema } = await loadSchemaFile(schemaFile, async (path) => readIfThere(path))
    for (const file of fs.readdirSync(join(store, 'test', name))) {
      const data = JSON.parse(fs.readFileSync(join(store, 'test', name, file), 'utf8'))
      examples.push({ file: `${name}/${file}`, schemaFile, schema, data })
    }
  }
  return examples
}

export function listedIn(schema, data) {
  const guide = new Guide(describe(schema, {}).shape, data)
  const found = []
  guide.walk((path, value, shape) => {
    const [key, holder] = [path.at(-1), guide.at(path.slice(0, -1))]
    const names = ({ schema: { properties = {} } }) => Object.hasOwn(properties, key)
    if (typeof key === 'string' && guide.decide(holder.shape, holder.value).binding.some(names))
      found.push({ kind: 'key', path: [...path], label: key })
    const isListed =
      shape && guide.decide(shape, value).binding.some(({ values }) => values?.includes(value))
    if (isListed) found.push({ kind: 'value', path: [...path], label: `${value}` })
  })
  return found
}

/** `undefined` if the format cannot hold the example. */
export function placesIn(format, schema, data) {
  const text = unlessRefused(() => format.stringify(data, { align: false }))
  if (
    text === undefined ||
    !isDeepStrictEqual(
      unlessRefused(() => format.decode(text, schema)),
      data,
    )
  )
    return undefined
  const document = new Document('file:///a', text, format)
  const written = { root: document.read(text).root, syntax: document.syntax }
  return listedIn(schema, data).flatMap(({ kind, path, label }) => {
    let { node, found } = nodeAt(written, data, path)
    while (kind === 'value' && Array.isArray(node.value) && node.value.length) node = node.value[0]
    const [start, end] = kind === 'key' ? [node.keyStart, node.keyEnd] : [node.start, node.end]
    // An empty list or value may be spelled by nothing at all.
    return found && end > start
      ? { kind, label, before: text.slice(0, start), spelled: text.slice(start, end) }
      : []
  })
}
