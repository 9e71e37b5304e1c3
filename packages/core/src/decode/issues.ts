import { CfgError } from '../errors/error.js'
import type { Issue } from '../errors/issue.js'
import { aboutPath } from '../path.js'
import type { Node } from '../read/node.js'
import type { Traits } from '../syntax.js'
import { lookalikeHint } from '../text/characters.js'
import type { Path } from '../types.js'
import type { Note } from './convert.js'
import type { SchemaIssue } from './standard-schema.js'

/** What a failed decoding knows. */
export interface Failure {
  root: Node
  /** The data as the schema saw it. */
  converted: unknown
  traits: Traits
  complaints: readonly SchemaIssue[]
  notes: readonly Note[]
  /** The schema could not say what text should become. */
  unguided: boolean
}

interface Complaint {
  path: Path
  message: string
  atKey: boolean
}

const UNGUIDED_HINT =
  'Every value here is text. To have it converted, use a schema that offers Standard JSON Schema ' +
  '(zod 4, ArkType, Valibot through toStandardJsonSchema), or pass the jsonSchema option.'

/** Standard Schema has no word for "the key is wrong", so this knows each library's. */
function toComplaints(issue: SchemaIssue): Complaint[] {
  const { keys, code, expected } = issue as { keys?: unknown; code?: unknown; expected?: unknown }
  const segments = [...(issue.path ?? [])]
  const path = segments.map((segment) => {
    const key = typeof segment === 'object' ? segment.key : segment
    return typeof key === 'number' ? key : String(key)
  })
  if (code === 'unrecognized_keys' && Array.isArray(keys)) {
    return keys.map((key) => ({ path: [...path, key], message: 'unknown key.', atKey: true }))
  }
  const { origin } = Object(segments.at(-1)) as { origin?: unknown }
  const atKey = code === 'invalid_key' || expected === 'removed' || origin === 'key'
  return [{ path, message: issue.message, atKey }]
}

/** Follows a path in the converted data through the nodes, whose lists of one may differ. */
function nodeAt({ root, converted, traits }: Failure, path: Path): { node: Node; found: boolean } {
  let node = root
  let value = converted
  for (const step of path) {
    const isIndex = Array.isArray(value)
    value = (Object(value) as Record<string, unknown>)[step]
    let next: Node | undefined
    if (isIndex) {
      const items = Array.isArray(node.value) ? (node.value as Node[]) : [node]
      const oneRow = traits.rows && Array.isArray(value) && typeof items[0]?.value === 'string'
      next = oneRow ? node : items[Number(step)]
    } else {
      while (Array.isArray(node.value) && node.value.length === 1) node = node.value[0]
      if (node.value instanceof Map) next = node.value.get(String(step))
    }
    if (!next) return { node, found: false }
    node = next
  }
  return { node, found: true }
}

function placed(failure: Failure, { path, message, atKey }: Complaint, note?: Note): Issue {
  const { node, found } = nodeAt(failure, path)
  const issue: Issue = { code: 'schema', reason: aboutPath(path, note?.reason ?? message), path }
  if (note?.repeat !== undefined) {
    let list = node.value as Node[]
    while (list.length === 1) list = list[0]?.value as Node[]
    const [first, second] = [list[0], list[note.repeat]] as [Node, Node]
    const related = first.source.place(first.entry)
    const areWords = failure.traits.rows && first.keyStart < 0
    const hint = areWords
      ? (lookalikeHint(first.value as string, 0) ?? 'Put quotes around text that has spaces.')
      : note.hint
    return { ...issue, ...second.source.place(second.entry), hint, related }
  }

  const { source } = node
  if (!found) {
    const offset = node === failure.root ? 0 : node.entry
    return { ...issue, ...source.place(offset), hint: missingHint(path) }
  }
  const isText = typeof node.value === 'string'
  const hint =
    (isText && lookalikeHint(node.value as string, 0)) ||
    note?.hint ||
    (failure.unguided && !atKey ? UNGUIDED_HINT : undefined)
  return {
    ...issue,
    ...source.place(atKey && node.keyStart >= 0 ? node.keyStart : node.start),
    hint,
  }
}

function missingHint(path: Path): string | undefined {
  const key = path.at(-1)
  return typeof key === 'string' ? `Add the key ${key}.` : undefined
}

/** One error with every issue at its place, in the order of the text. */
export function schemaError(failure: Failure): CfgError {
  const notes = new Map(failure.notes.map((note) => [JSON.stringify(note.path), note]))
  const told = new Set<Note>()
  const issues: Issue[] = []
  for (const complaint of failure.complaints.flatMap(toComplaints)) {
    const note = complaint.atKey ? undefined : notes.get(JSON.stringify(complaint.path))
    if (note && told.has(note)) continue
    if (note) told.add(note)
    issues.push(placed(failure, complaint, note))
  }
  for (const note of notes.values()) {
    if (note.firm && !told.has(note)) {
      issues.push(placed(failure, { path: note.path, message: note.reason, atKey: false }, note))
    }
  }
  if (!issues.length) issues.push(placed(failure, { path: [], message: 'invalid.', atKey: false }))

  const sources = [...new Set(issues.map((issue) => issue.source))]
  const offsetOf = (issue: Issue): number => issue.location?.offset ?? 0
  issues.sort(
    (a, b) => sources.indexOf(a.source) - sources.indexOf(b.source) || offsetOf(a) - offsetOf(b),
  )
  return new CfgError(issues)
}
