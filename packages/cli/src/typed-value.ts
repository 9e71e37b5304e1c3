import { onefig } from '@cfg/all'
import { type CfgDocument, CfgError, type Path } from '@cfg/core'
import { aboutPath, Numeral, toBoolean } from '@cfg/core/internal'
import type { Opened } from './input.js'

/** A path that starts with one of these is whole, whatever prefix its list has. */
const NIX_ROOT = /^(builtins|config|lib|modulesPath|null|options|pkgs)$/

/** What onefig reads `text` as. Its numbers are spelled like lqf's. */
function literalOf(text: string): unknown {
  try {
    const { value, ...rest } = onefig.parse(`value = ${text}`)
    return /#|\/\//.test(text) || Object.keys(rest).length ? undefined : value
  } catch {
    return undefined
  }
}

function kindOf(value: unknown): string {
  if (value instanceof onefig.Reference) return 'a path'
  if (typeof value === 'object') return Array.isArray(value) ? 'a list' : 'a table'
  return typeof value === 'bigint' ? 'a number' : `a ${typeof value}`
}

/** The `pkgs` of the list `pkgs >> [git]` at `path`. */
function prefixAt(document: CfgDocument, path: Path): readonly string[] {
  const place = document.locate(path)?.value
  if (!place || !Array.isArray(document.get(path))) return []
  const text = document
    .toString()
    .replace(/^\ufeff/, '')
    .slice(place.start.offset, place.end.offset)
  const prefix = literalOf(/^[^[]*?(?=\s*>>)/.exec(text)?.[0] ?? '')
  return prefix instanceof onefig.Reference ? prefix.path : []
}

/** `text` as a path in the list at `holder`, if it spells one. */
function pathIn(document: CfgDocument, holder: Path, text: string): onefig.Reference | undefined {
  const prefix = prefixAt(document, holder)
  const given = literalOf(text)
  if (!(given instanceof onefig.Reference)) return undefined
  const [first = ''] = given.path
  const isWhole = first === prefix[0] || NIX_ROOT.test(first)
  return isWhole ? given : new onefig.Reference([...prefix, ...given.path])
}

/** Whether a new item at `path` joins a list of paths. */
function joinsPaths(document: CfgDocument, path: Path): boolean {
  const holder = path.slice(0, -1)
  const list = document.get(holder)
  if (!Array.isArray(list)) return false
  const hasPaths = list.some((item) => item instanceof onefig.Reference)
  return (
    prefixAt(document, holder).length > 0 ||
    (hasPaths && !list.some((item) => typeof item === 'string'))
  )
}

/** `text` as a value of the type that is at `path` now. What is new is text, except among paths. */
export function typedLike(
  document: CfgDocument,
  path: Path,
  text: string,
  opened: Opened,
): unknown {
  const old = document.get(path)
  if (old === undefined ? joinsPaths(document, path) : old instanceof onefig.Reference) {
    const reference = pathIn(document, path.slice(0, -1), text)
    if (reference) return reference
  }
  if (old === null && text === 'null') return null
  if (old === undefined || old === null || typeof old === 'string') return text
  if (old instanceof onefig.Raw) return new onefig.Raw(text)
  const value = typeof old === 'boolean' ? toBoolean(text) : literalOf(text)
  if (value !== undefined && kindOf(value) === kindOf(old)) {
    // In a TOML or Nix target, 2.0 is not the integer 2.
    return Number.isSafeInteger(value) && /[.e]/i.test(text)
      ? new Numeral(value as number, text, true)
      : value
  }
  throw new CfgError({
    code: 'schema',
    reason: aboutPath(path, `this is ${kindOf(old)}, and the new value is not.`),
    source: opened.options.source,
    location: document.locate(path)?.value.start,
    path,
    hint: 'To change its type, give the value as JSON, with --json.',
  })
}
