import { detailsOf } from '../../base/errors/details.js'
import { CfgError } from '../../base/errors/error.js'
import type { Issue } from '../../base/errors/issue.js'
import { aboutPath } from '../../base/errors/path.js'
import { Node } from '../../base/read/node.js'
import type { Syntax } from '../../base/read/syntax.js'
import { lookalikeHint } from '../../base/text/characters.js'
import { nearest } from '../../base/text/nearest.js'
import type { Path } from '../../base/types/public.js'
import { type Advice, adviseOn, adviseOnKey } from './advice.js'
import type { Complaint, Verdict } from './validate.js'

/** Where the data of a failed decoding is written. */
export interface Written {
  root: Node
  syntax: Syntax<never>
  /** The root is a part of its file, so what it lacks is shown there, and not at the file's top. */
  isPart?: boolean
}

const listOf = (node: Node): Node[] => (Array.isArray(node.value) ? node.value : [node])

const paramsOf = (row: Node, rowKey: string): Node | undefined =>
  row.value instanceof Map ? row.value.get(rowKey) : row

/** Directives by their first parameters, since each entry of a record may ask for its place. */
const rowsByName = /* @__PURE__ */ new WeakMap<Node, Map<unknown, Node>>()

/** The directive whose first parameter became the key `name` of a record, without that parameter. */
function namedRow(node: Node, name: string, rowKey: string): Node | undefined {
  const wordsOf = (row: Node): Node[] => {
    const params = paramsOf(row, rowKey)
    return params ? listOf(params) : []
  }
  if (!rowsByName.has(node)) {
    const rows = typeof listOf(node)[0]?.value === 'string' ? [node] : listOf(node)
    rowsByName.set(node, new Map(rows.toReversed().map((row) => [wordsOf(row)[0]?.value, row])))
  }
  const row = rowsByName.get(node)?.get(name)
  if (!row) return undefined
  const params = paramsOf(row, rowKey) as Node
  const [first, ...rest] = wordsOf(row) as [Node, ...Node[]]
  let value: unknown = rest.length === 1 ? rest[0]?.value : rest
  if (row.value instanceof Map) {
    const others = new Node(row.source, rest, (rest[0] ?? first).start, params.end)
    value = new Map(row.value).set(rowKey, others)
  }
  const { start } = (params === row && rest[0]) || first
  return new Node(row.source, value, start, row.end).keyed(first.start, first.end)
}

/** Follows a path in the converted data through the nodes, whose lists of one may differ. */
export function nodeAt(
  { root, syntax }: Written,
  converted: unknown,
  path: Path,
): { node: Node; found: boolean } {
  let node = root
  let value = converted
  for (const step of path) {
    const isIndex = Array.isArray(value)
    const { rowKey } = syntax.traits
    const mayBeRecord = rowKey && !(rowKey in Object(value))
    value = (Object(value) as Record<string, unknown>)[step]
    let next: Node | undefined
    if (isIndex) {
      const items = listOf(node)
      const oneRow =
        syntax.traits.rows && Array.isArray(value) && typeof items[0]?.value === 'string'
      next = oneRow ? node : items[Number(step)]
    } else {
      while (Array.isArray(node.value) && node.value.length === 1) node = node.value[0]
      if (mayBeRecord) next = namedRow(node, String(step), rowKey)
      if (node.value instanceof Map) next ??= node.value.get(String(step))
    }
    // A user's own step may have made a collection of this text, and then the text is at fault.
    if (!next) return { node, found: typeof node.value === 'string' && node.value !== '' }
    node = next
  }
  return { node, found: true }
}

/** The hint for a key that is missing, and the key that may be a slip for it. */
export function aboutMissing(
  { guide }: Verdict,
  path: Path,
): { hint: string | undefined; twin?: string | undefined } {
  const key = path.at(-1)
  if (typeof key !== 'string') return { hint: undefined }
  const twin = nearest(key, guide?.namesAt(path.slice(0, -1)).stray ?? [])
  return {
    hint:
      twin === undefined
        ? `Add the key ${key}.`
        : `Add the key ${key}, or rename ${twin} if you meant that.`,
    twin,
  }
}

/** A complaint's reason, with its path and without any secret. */
export function reasonOf(
  { secrets, thrown }: Verdict,
  { path, message, remark }: Complaint,
): string {
  const cause: unknown = thrown?.cause
  if (!thrown || !secrets().showThrough(`${Object(cause).message ?? cause}`, path))
    return aboutPath(path, remark?.reason ?? secrets().hide(message, path))
  const what = cause instanceof Error ? cause.name : 'something'
  return aboutPath(
    path,
    `a function of the schema threw ${what}, whose message may quote a secret or a variable.`,
  )
}

/** One complaint as an issue at its place, whose report quotes no secret. */
export function placeComplaint(written: Written, verdict: Verdict, complaint: Complaint): Issue {
  const issue = locate(written, verdict, complaint)
  const { node, found } = nodeAt(written, verdict.converted, complaint.path)
  // An unknown key may be a secret's, misspelled.
  if (verdict.secrets().areLikely)
    verdict.secrets().narrowExcerpt(issue, node, found && !complaint.atKey)
  const remedy =
    found && verdict.guide?.root.shapes.hooks.remedy?.(complaint.path, complaint.message)
  return remedy ? { ...issue, hint: issue.hint ? `${issue.hint} ${remedy}` : remedy } : issue
}

function locate(written: Written, verdict: Verdict, complaint: Complaint): Issue {
  const { path, atKey, remark } = complaint
  const { syntax, root } = written
  const { converted, guide, whyNot } = verdict
  const { node, found } = nodeAt(written, converted, path)
  const at = (
    where: Node,
    start: number,
    end: number,
    advice?: Partial<Advice>,
    isMissing?: boolean,
  ): Issue => {
    const place = where.source.place(start)
    Object.assign(detailsOf(place), { end, fix: advice?.fix, isMissing })
    return {
      code: 'schema',
      reason: reasonOf(verdict, complaint),
      path,
      ...place,
      hint: advice?.hint,
    }
  }

  if (!found) {
    const { hint, twin } = aboutMissing(verdict, path)
    const stray =
      twin === undefined ? undefined : nodeAt(written, converted, path.with(-1, twin)).node
    const fix = stray && adviseOnKey(stray, twin as string, [path.at(-1) as string], syntax)?.fix
    const start = node === root && !written.isPart ? 0 : node.entry
    return at(node, start, node.keyStart < 0 ? start : node.keyEnd, hint ? { hint, fix } : {}, true)
  }
  if (atKey && node.keyStart >= 0) {
    return at(
      node,
      node.keyStart,
      node.keyEnd,
      adviseOnKey(node, `${path.at(-1)}`, guide?.namesAt(path.slice(0, -1)).free ?? [], syntax),
    )
  }

  const advice = adviseOn(node, guide?.at(path).shape, syntax, verdict.secrets().isAt(path))
  if (remark?.repeat !== undefined) {
    let list = node.value as Node[]
    while (list.length === 1) list = list[0]?.value as Node[]
    const [first, second] = [list[0], list[remark.repeat]] as [Node, Node]
    const areWords = syntax.traits.rows && first.keyStart < 0
    const hint = areWords
      ? (lookalikeHint(first.value as string, 0) ?? 'Put quotes around text that has spaces.')
      : remark.hint
    const issue = at(
      second,
      second.entry,
      node.end,
      areWords && advice ? advice : { hint: hint as string },
    )
    return { ...issue, related: first.source.place(first.entry) }
  }
  const isText = typeof node.value === 'string'
  const unguided =
    whyNot &&
    !syntax.traits.typed &&
    `Conversion was off, so every value reached the schema as text: ${whyNot}.`
  const hint =
    (isText && lookalikeHint(node.value as string, 0)) || unguided || advice?.hint || remark?.hint
  return at(node, node.start, node.end, hint ? { hint, fix: advice?.fix } : {})
}

/** One error with these issues, in the order of the text. */
export function inOrder(issues: Issue[], { thrown, secrets, complaints }: Verdict): CfgError {
  const ranks = new Map(
    [...new Set(issues.map(({ source }) => source))].map((source, rank) => [source, rank]),
  )
  const rankOf = ({ source }: Issue): number => ranks.get(source) as number
  const offsetOf = (issue: Issue): number => issue.location?.offset ?? 0
  issues.sort((a, b) => rankOf(a) - rankOf(b) || offsetOf(a) - offsetOf(b))
  // What was thrown may hold the value that it was thrown for.
  return new CfgError(
    issues,
    thrown && secrets().near(complaints[0]?.path ?? []).length ? undefined : thrown,
  )
}
