// The public API, with nothing but the language. It throws at the first wrong result.

import { CfgError, formats } from '@cfg/all'
import { fromJsonSchema } from '@cfg/interop/json-schema'

export function same(found, wanted) {
  const [some, other] = [found, wanted].map((value) => JSON.stringify(value))
  if (some !== other) throw new Error(`${some} is not ${other}`)
}

export async function checkApi() {
  for (const format of Object.values(formats)) {
    const path = format.name === 'mico' ? ['port'] : ['db', 'port']
    const holding = (value) => path.reduceRight((inner, key) => ({ [key]: inner }), value)
    const schema = fromJsonSchema(
      path.reduceRight((inner, key) => ({ properties: { [key]: inner } }), { type: 'integer' }),
    )
    const text = format.stringify(holding(80))
    const wrong = format.parseDocument(text).set(path, 'é😀').toString()
    same(format.decode(text, schema), holding(80))
    same(
      format.parse(
        Uint8Array.from(unescape(encodeURIComponent(wrong)), (char) => char.charCodeAt(0)),
      ),
      holding('é😀'),
    )
    same([format.format(text), format.diagnose(text)], [text, []])
    const error = await format.decodeAsync(wrong, schema).catch((thrown) => thrown)
    same(
      [error instanceof CfgError, error.code, error.report().includes('^')],
      [true, 'schema', true],
    )
  }
  return Object.keys(formats).length
}
