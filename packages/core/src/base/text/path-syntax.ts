import { invalidArgument } from '../errors/error.js'

/** The fields of a selector, as they were typed. A field with no key is a parameter in scfg. */
export type SelectorFields = [key: string, value: string][]

/** A path as it was typed. What a selector's values mean depends on the format. */
export type TypedPath = (string | number | SelectorFields | FromEnd | typeof EVERY)[]

/** `[*]`: every item of a list, or entry of a dictionary. */
export const EVERY: unique symbol = /* @__PURE__ */ Symbol('[*]')

/** `[-1]` is 1 back from the end of a list, and `[]` is the end itself. */
interface FromEnd {
  back: number
}

export const unquoted = (text: string): string => (text[0] === '"' ? JSON.parse(text) : text)

/** Reads a path such as `server.hosts[0]` or `servers[name=web]`. A lone `.` is the whole document. */
export function readPath(text: string): TypedPath {
  const quoted = String.raw`"(?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"`
  /** field = (key | json-string)? '=' (text | json-string) */
  const field = String.raw`(${quoted}|[^"[\]=,]*)=(${quoted}|[^"\],]*)`
  /** step = '.'? (key | json-string) | '[' ('*' | '-'? index | json-string | field (',' field)*)? ']' */
  const step = new RegExp(
    String.raw`(?:^\.?|\.)(${quoted}|[^".[\]][^.[\]]*)|\.?\[(?:(\*|\d+|-[1-9]\d*|${quoted}|)|(${field}(?:,${field})*))\]`,
    'gy',
  )

  const steps = [...text.matchAll(step)]
  if (text !== '.' && (!text || steps.map(([whole]) => whole).join('') !== text)) {
    throw invalidArgument(
      `not a path: ${text}. Write server.hosts[0], a."b.c", servers[name=web], or . for the root.`,
    )
  }
  return steps.map(([, key, inner, fields = '']) => {
    if (key !== undefined) return unquoted(key)
    if (inner === '*') return EVERY
    if (inner?.[0] === '"') return unquoted(inner)
    if (inner !== undefined)
      return /^\d/.test(inner) ? Number(inner) : { back: Math.abs(Number(inner)) }
    return [...fields.matchAll(new RegExp(`${field},?`, 'gy'))].map(([, name = '', value = '']) => [
      name,
      value,
    ])
  })
}
