import type { FormatName } from '@cfg/all'

/** One set of data, with the formats that hold it exactly. The peers hold them all. */
export interface Dataset {
  formats: FormatName[]
  data: object
}

const REGIONS = ['eu-north', 'eu-west', 'us-east', 'ap-south']
const WORDS =
  'the quick Grüße aus Köln naïve café señor Ελλάδα привет 日本語 設定 déjà vu 😀 and of'.split(' ')

export const service = (index: number): Record<string, unknown> => ({
  name: `service-${index}`,
  host: `node${index % 97}.internal.example.org`,
  port: 1024 + ((index * 7919) % 60000),
  enabled: index % 3 !== 0,
  region: REGIONS[index % REGIONS.length],
  description: `Handles the requests of tenant ${index % 211}`,
  tags: ['web', `team-${index % 13}`, `tier-${index % 3}`],
})

function article(index: number): Record<string, unknown> {
  const words = (count: number): string =>
    Array.from({ length: count }, (_, at) => WORDS[(index * 5 + at * at) % WORDS.length]).join(' ')
  return { title: words(5), summary: words(30), body: words(90) }
}

/** A few fields and a short list, to go under the service's name. */
function namedService(index: number): Record<string, unknown> {
  const { host, port, enabled, tags } = service(index)
  return { host, port, enabled, tags }
}

export const SHAPES = { records: service, keyed: namedService, text: article }

export const asText = (data: object): object =>
  JSON.parse(JSON.stringify(data, (_, value) => (typeof value === 'object' ? value : `${value}`)))

/** The same items in the nearest form that each format has. `bytes` is their size as JSON. */
export function datasets(shape: keyof typeof SHAPES, bytes: number): Dataset[] {
  const item = SHAPES[shape]
  const each = Buffer.byteLength(JSON.stringify({ items: [item(500)] }, null, 2)) - 20
  const items = Array.from({ length: Math.max(2, Math.round(bytes / each)) }, (_, at) => item(at))
  const isKeyed = shape === 'keyed'
  const named = Object.fromEntries(
    items.map((fields, at) => [`${isKeyed ? 'service-' : 'item'}${at}`, fields]),
  )
  const flat = Object.entries(named).flatMap(([name, fields]) =>
    Object.entries(fields).map(([key, value]) => [`${name}.${key}`, value]),
  )
  const nested = isKeyed ? { services: named } : { items }
  return [
    { formats: ['sml', 'keytree', 'nestedtext', 'scfg'], data: asText(nested) },
    { formats: ['mico'], data: asText(Object.fromEntries(flat)) },
    { formats: ['lqf'], data: named },
    { formats: ['onefig'], data: nested },
  ]
}

/** Text as a file gives it: in one piece, not as the rope that a writer built. */
export const asRead = (text: string): string => Buffer.from(text).toString()
