import type { Path } from '@cfg/core'
import fc from 'fast-check'
import type { Plain, Profile } from './profile.js'

/** `undefined` for `value` deletes. */
export interface Change {
  path: Path
  value: Plain
}

function childrenOf(data: Plain): [string | number, Plain][] {
  if (data instanceof Map) return [...data]
  return Array.isArray(data) ? [...data.entries()] : []
}

/** Every path in the data, the root first, with what is there. */
export function pathsIn(data: Plain, path: Path = []): [Path, Plain][] {
  return [
    [path, data],
    ...childrenOf(data).flatMap(([step, child]) => pathsIn(child, [...path, step])),
  ]
}

/** The same edit, made on plain data. */
export function changed(data: Plain, { path, value }: Change): Plain {
  const [step, ...rest] = path
  if (step === undefined) return value
  if (typeof step === 'string') {
    const dict = new Map<string, Plain>(data instanceof Map ? data : [])
    const child = changed(dict.get(step), { path: rest, value })
    if (child === undefined) dict.delete(step)
    else dict.set(step, child)
    return dict
  }
  const list: Plain[] = Array.isArray(data) ? [...data] : data === undefined ? [] : [data]
  list[step] = changed(list[step], { path: rest, value })
  return list.filter((item) => item !== undefined)
}

/** An edit that is aimed once the data is known. */
export type Plan = (data: Plain) => Change

export function plansOf(profile: Profile): fc.Arbitrary<Plan> {
  const kinds = fc.constantFrom('replace', 'replace', 'delete', 'delete', 'add', 'add', 'deep')
  return fc.tuple(kinds, fc.nat(), profile.key, profile.value).map(([kind, pick, key, value]) => {
    const plan: Plan = (data) => {
      const paths = pathsIn(data)
      const [path, there] = paths[pick % paths.length] as [Path, Plain]
      if (kind === 'delete' && path.length) return { path, value: undefined }
      if (kind === 'add' || kind === 'deep') {
        const below = kind === 'deep' ? [key] : []
        if (Array.isArray(there)) return { path: [...path, there.length, ...below], value }
        if (there instanceof Map && !there.has(key))
          return { path: [...path, key, ...below], value }
        if (profile.loneIsList && typeof path.at(-1) === 'string')
          return { path: [...path, 1], value }
      }
      return { path, value }
    }
    return Object.assign(plan, {
      [fc.toStringMethod]: () => fc.stringify([kind, pick, key, value]),
    })
  })
}
