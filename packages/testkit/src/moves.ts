import { type CfgDocument, CfgError, type Path } from '@cfg/core'
import fc from 'fast-check'
import { expect } from 'vitest'
import { checkUpToDate } from './checks.js'
import type { Commented, Owners } from './commented.js'
import { changed, pathsIn } from './edits.js'
import { ownersIn } from './owners.js'
import { type Plain, type Profile, syntaxOf } from './profile.js'
import { startsWith, type Written, writtenIn } from './written.js'

const KINDS = [
  'scalar',
  'other kind',
  'add',
  'insert',
  'delete',
  'delete all',
  'rename',
  'comment',
  'shuffle',
  'thin',
  'fill',
  'format',
] as const

/** An edit of any kind, which is aimed by its numbers once the document is known. */
export type Move = [kind: (typeof KINDS)[number], target: number, numbers: number[]]

export const moves: fc.Arbitrary<Move[]> = fc.array(
  fc.tuple(
    fc.constantFrom(...KINDS),
    fc.nat(),
    fc.array(fc.nat(9), { minLength: 1, maxLength: 6 }),
  ),
  { minLength: 1, maxLength: 4 },
)

type Step = Path[number]

/** Renames the steps that follow `parent`. Comments of one that gets `undefined` go. */
function remap(owners: Owners, parent: Path, rename: (step: Step) => Step | undefined): void {
  for (const [name, owner] of owners) {
    const step = owner?.place[parent.length]
    if (!owner || step === undefined || !startsWith(owner.place, parent)) continue
    const renamed = rename(step)
    if (renamed === undefined) owners.delete(name)
    else owners.set(name, { ...owner, place: owner.place.with(parent.length, renamed) })
  }
}

/** Something new that can stand where `model` does. */
function like(model: Plain, name: string): Plain {
  if (Array.isArray(model)) return [name, `${name}b`]
  return model instanceof Map ? new Map([[name, name]]) : name
}

/** Sets a collection to one with its children shuffled, thinned out or added to, from an ancestor. */
function reshape(
  { api, groupsKeys }: Profile,
  document: CfgDocument,
  owners: Owners,
  [kind, target, numbers]: Move,
  parent: Path,
  place: Path,
  name: string,
): void {
  const old = document.get(parent)
  const { rows, rowKey } = syntaxOf(api).traits
  const children = pathsIn(old).filter(([path]) => path.length === 1 && path[0] !== rowKey)
  const prints = children.map(([, child]) => fc.stringify(child))
  if (!children.length || (Array.isArray(old) && new Set(prints).size < prints.length)) return
  const numberOf = (index: number): number => numbers[index % numbers.length] as number
  let wanted = children.map(([[step], child], index) => ({ step, child, rank: numberOf(index) }))
  if (kind === 'thin') wanted = wanted.filter(({ rank }) => rank % 2)
  // No repeats at all would be one directive with no parameters.
  if (rows && Array.isArray(old) && !wanted.length) return
  if (kind === 'fill') {
    wanted = wanted.flatMap((one, index) =>
      one.rank % 2
        ? [
            {
              step: `${name}n${index}`,
              child: like(one.child, `${name}n${index}`),
              rank: 9 - one.rank,
            },
            one,
          ]
        : one,
    )
  }
  if (kind === 'shuffle' || target % 2) wanted.sort((a, b) => a.rank - b.rank)
  const params = old instanceof Map && old.has(rowKey) ? [[rowKey, old.get(rowKey)] as const] : []
  const value = Array.isArray(old)
    ? wanted.map(({ child }) => child)
    : new Map([...params, ...wanted.map(({ step, child }) => [step, child] as const)])
  const ancestor = parent.slice(
    0,
    target % 3
      ? parent.length
      : Math.max(
          0,
          parent.findIndex((step) => typeof step === 'number'),
        ),
  )
  document.set(
    ancestor,
    changed(document.get(ancestor), { path: parent.slice(ancestor.length), value }),
  )
  remap(owners, place, (step) => {
    const index = wanted.findIndex((one) => one.step === step)
    return index < 0 ? undefined : typeof step === 'number' ? index : step
  })
  const now = document.get(parent)
  if (value instanceof Map && now instanceof Map && kind === 'shuffle' && !groupsKeys)
    expect([...now.keys()]).toEqual([...value.keys()])
}

/** Makes a move, and the same change to `owners`. It returns the comments that `delete` left. */
function makeMove(
  profile: Profile,
  document: CfgDocument,
  owners: Owners,
  move: Move,
  entry: Written,
  name: string,
): string[] {
  const [kind] = move
  const { path, place } = entry
  const [parent, step] = [place.slice(0, -1), place.at(-1) as Step]
  const old = document.get(path)
  const isItem = typeof path.at(-1) === 'number'
  const isOwn = (owner: Path): boolean => startsWith(owner, place) && owner.length === place.length
  const above = [...owners].flatMap(([text, owner]) =>
    owner?.isAbove && isOwn(owner.place) ? text : [],
  )

  if (kind === 'scalar' || kind === 'other kind') {
    const isScalar = !(old instanceof Map || Array.isArray(old))
    if (!isScalar && kind === 'scalar') return []
    document.set(path, isScalar && kind === 'other kind' ? new Map([[name, name]]) : name)
    remap(owners, place, () => undefined)
  } else if (kind === 'add' && (old instanceof Map || Array.isArray(old))) {
    document.set([...path, Array.isArray(old) ? old.length : name], name)
  } else if (kind === 'insert' && isItem) {
    document.insert(path, like(old, name))
    remap(owners, parent, (index) => (index < step ? index : Number(index) + 1))
  } else if (kind === 'delete' || kind === 'delete all') {
    document.delete(path, { comments: kind === 'delete all' })
    const left = [...owners].flatMap(([text, owner]) =>
      owner?.isAbove && startsWith(owner.place, place) ? text : [],
    )
    remap(owners, parent, (other) =>
      other === step ? undefined : isItem && other > step ? Number(other) - 1 : other,
    )
    if (kind === 'delete all') return []
    for (const text of above) expect(document.toString()).toContain(text)
    return left
  } else if (kind === 'rename' && !isItem) {
    document.rename(path, name)
    remap(owners, typeof step === 'number' ? place.slice(0, -2) : parent, (key) =>
      key === path.at(-1) ? name : key,
    )
  } else if (kind === 'comment') {
    const text = `remark${1000 + owners.size}${name.slice(3)}`
    document.setComment(path, move[1] % 2 ? text : undefined)
    for (const one of above) owners.delete(one)
    if (move[1] % 2) owners.set(text, { place, isAbove: true })
    expect(document.getComment(path)).toBe(move[1] % 2 ? text : undefined)
  } else if (kind === 'shuffle' || kind === 'thin' || kind === 'fill') {
    const holder = path.slice(0, -1)
    reshape(
      profile,
      document,
      owners,
      move,
      holder,
      isItem ? parent : (entry.holder as Written).place,
      name,
    )
  }
  return []
}

/** Law 9. */
export function checkOwners(
  profile: Profile,
  { text, owners: given }: Commented,
  sequence: Move[],
): void {
  const { api } = profile
  const owners: Owners = new Map(given)
  const places = (all: Owners): unknown =>
    Object.fromEntries([...all].map(([name, owner]) => [name, owner?.place ?? null]))
  // A handwritten text's own indentation can make a comment another's.
  fc.pre(fc.stringify([...ownersIn(api, text)].sort()) === fc.stringify([...owners].sort()))
  let document = api.parseDocument(text, { maps: true })
  for (const [index, move] of sequence.entries()) {
    const before = document.toString()
    const written = writtenIn(api, before)
    const entries = written.filter(({ holder, isWord }) => holder && !isWord)
    const entry = entries[move[1] % entries.length]
    const isPrefix = ({ node, place }: Written): boolean =>
      entries.some((other) => other.place.length > place.length && other.node.entry === node.entry)
    const parts = entries.filter(({ place }) => `${place}` === `${entry?.place}`)
    // Of a table that is written in several places, any part may have the comments.
    const isAmbiguous =
      move[0] === 'comment'
        ? parts.length > 1 && !parts.every(isPrefix)
        : move[0] === 'other kind' && (parts.length > 1 || parts.some(isPrefix))
    // An array of tables has no line but those of its items.
    if (!entry || isAmbiguous || (move[0] === 'comment' && entry.node.gathered)) continue
    let anyones: string[] = []
    try {
      if (move[0] === 'format' && api.format)
        document = api.parseDocument(api.format(before, profile.layouts[move[1] % 2]), {
          maps: true,
        })
      else anyones = makeMove(profile, document, owners, move, entry, `new${index}`)
    } catch (error) {
      if (
        !(error instanceof CfgError) ||
        (/other entries|put here/.test(error.reason) && !profile.mayRefuse?.(error.reason))
      )
        throw error
      expect(document.toString()).toBe(before)
      continue
    }
    checkUpToDate(profile, document)
    const found = ownersIn(api, document.toString())
    for (const name of anyones.filter((one) => found.has(one))) {
      expect(found.get(name)?.isAbove, `${name} in:\n${document}`).not.toBe(true)
      owners.set(name, found.get(name) ?? null)
    }
    // A comment of nobody's goes with the entry that it stands in.
    for (const [name, owner] of owners) {
      const offset = before.search(RegExp(`${name}\\b`))
      const isInside = entries.some(({ node }) => node.entry < offset && offset < node.end)
      if (!owner && !found.has(name) && isInside && /delete|thin|other kind/.test(move[0]))
        owners.delete(name)
    }
    expect(places(found), `after ${move[0]} at ${entry.path}:\n${document}`).toEqual(places(owners))
    for (const [name, owner] of found) owners.set(name, owner)
  }
}
