// Works out what one run does to one shared file. It writes nothing.

import { formatPath } from '@cfg/core/internal'
import type { SharedFormat } from '../plan.js'
import { hashOf } from '../stored.js'
import type { Claim, Claims, KeyChange } from './claims.js'
import { isSameValue, type Keys, SharedText, type Table, tableIn } from './text.js'

export interface Situation {
  path: string
  format: SharedFormat
  /** What is there now. */
  content: Buffer | undefined
  earlier: Claims | undefined
  /** The SHA-256 with which a run left it, if that was as a whole target. */
  wholeHash: string | undefined
  script: string
  /** The script's keys, unless it no longer has this file. */
  table: Table | undefined
  prunes: boolean
  /** Nothing else needs the file, if it turns out to be empty. */
  mayGo: boolean
}

/** A key that the script once set, and no longer does. */
export interface LeftKey {
  key: string
  /** It was changed since, so it stays. */
  isEdited: boolean
}

export interface Sharing {
  format: SharedFormat
  /** None if the file is to go. */
  content: Buffer | undefined
  changes: KeyChange[]
  /** What to remember afterwards. */
  claims: Claims | undefined
  /** The script's own keys that somebody else has changed. */
  edited: string[]
  leftovers: LeftKey[]
  warnings: string[]
}

const idOf = (keys: Keys): string => JSON.stringify(keys)
const isBelow = (keys: Keys, above: Keys): boolean =>
  keys.length > above.length && above.every((key, index) => key === keys[index])

class Merging {
  readonly text: SharedText
  readonly claims: Map<string, Claim>
  readonly changes: KeyChange[] = []
  readonly edited: string[] = []
  readonly warnings: string[] = []

  constructor(readonly situation: Situation) {
    const { format, path, content, earlier, script } = situation
    this.text = new SharedText(format, path, content)
    // What was claimed in a file that has gone, or in another format, is void.
    const known = content && earlier?.format === format ? structuredClone(earlier.claims) : []
    this.claims = new Map(known.map((claim) => [idOf(claim.keys), claim]))
    for (const { scripts } of known) if (scripts[script]) scripts[script] = false
    if (this.wasWhole) this.#claimAll([])
  }

  /** It is just as a `conff` line left it, so every key is the script's. */
  get wasWhole(): boolean {
    const { content, wholeHash, earlier } = this.situation
    return !earlier && !!content && wholeHash === hashOf(content)
  }

  #claimAll(above: Keys): void {
    for (const [key, node] of tableIn(this.text.at(above)) ?? []) {
      const keys = [...above, key]
      const isTable = tableIn(node) ? true : undefined
      const value = this.text.stored(isTable ? new Map() : node) as string
      this.claims.set(idOf(keys), {
        keys,
        value,
        isTable,
        scripts: { [this.situation.script]: false },
      })
      this.#claimAll(keys)
    }
  }

  #isAsLeft({ keys, value }: Claim): boolean {
    return isSameValue(this.text.at(keys), this.text.restored(value))
  }

  #change(keys: Keys, value: unknown): void {
    const { text } = this
    this.changes.push({ keys, before: text.stored(text.at(keys)), after: text.stored(value) })
    text.put(keys, value)
  }

  /** Gives a key what it had before onefig, unless it was changed since, and forgets it. */
  #release(claim: Claim): void {
    if (this.#isAsLeft(claim) && claim.before !== claim.value)
      this.#change(claim.keys, this.text.restored(claim.before))
    this.claims.delete(idOf(claim.keys))
  }

  #innermostFirst(claims: Iterable<Claim>): Claim[] {
    return [...claims].sort((a, b) => b.keys.length - a.keys.length)
  }

  set(table: Table, above: Keys = []): void {
    const { text, claims } = this
    const { script, wholeHash, earlier } = this.situation
    for (const [key, given] of table) {
      const keys = [...above, key]
      const isTable = given instanceof Map || undefined
      const value = isTable ? new Map() : given
      const claim = claims.get(idOf(keys))
      const isRight = isTable ? !!tableIn(text.at(keys)) : text.has(keys, value)
      if (!isRight && tableIn(text.at(keys)))
        for (const inner of this.#innermostFirst(claims.values()))
          if (isBelow(inner.keys, keys)) this.#release(inner)
      const now = text.at(keys)
      // After `conff`, a file that was edited does not say in which keys.
      const wasChanged = claim
        ? !claim.isTable && !this.#isAsLeft(claim)
        : !earlier && !!wholeHash && now !== undefined
      if (!isRight && wasChanged) this.edited.push(formatPath(keys))
      const other = Object.keys(claim?.scripts ?? {}).find(
        (one) => one && one !== script && claim?.scripts[one],
      )
      if (!isRight && !wasChanged && other)
        this.warnings.push(`${other} sets ${formatPath(keys)} too, to another value.`)
      if (claim || !isTable || !isRight) {
        // What the application has put into a table of ours is what that table had.
        const keepsBefore =
          claim && (!claim.isTable || isRight || this.#isAsLeft(claim) || now === undefined)
        const before = keepsBefore ? claim.before : text.stored(now)
        const stored = text.stored(isRight && !isTable ? now : value) as string
        claims.set(idOf(keys), {
          keys,
          value: stored,
          before,
          isTable,
          scripts: { ...claim?.scripts, [script]: true },
        })
      }
      if (!isRight) this.#change(keys, value)
      if (isTable) this.set(given as Table, keys)
    }
  }

  /** Finds what the script has dropped, and with `prunes` releases it. */
  settleDropped(): LeftKey[] {
    const { script, prunes } = this.situation
    const leftovers: LeftKey[] = []
    const holders = new Set<string>()
    for (const claim of this.#innermostFirst(this.claims.values())) {
      const { keys, scripts, isTable } = claim
      if (scripts[script] === false) {
        const isIdle = this.text.at(keys) === undefined || claim.before === claim.value
        if (Object.values(scripts).includes(true)) delete scripts[script]
        else if (isIdle) this.claims.delete(idOf(keys))
        else if (!holders.has(idOf(keys))) {
          if (!isTable) leftovers.push({ key: formatPath(keys), isEdited: !this.#isAsLeft(claim) })
          if (prunes) this.#release(claim)
        }
      }
      if (this.claims.has(idOf(keys)))
        for (const level of keys.keys()) holders.add(idOf(keys.slice(0, level)))
    }
    return leftovers
  }
}

export function share(situation: Situation): Sharing {
  const { path, format, content: old, earlier, table, prunes } = situation
  const merging = new Merging(situation)
  const { text, changes, edited, warnings } = merging
  const isUntouched = !old || merging.wasWhole || earlier?.whole === hashOf(old)
  const isMade = !old || merging.wasWhole || earlier?.isMade || undefined
  if (table) merging.set(table)
  const leftovers = merging.settleDropped()
  const goes = situation.mayGo && prunes && isMade && text.isEmpty && !merging.claims.size
  const { content, copies } = goes ? { content: undefined, copies: 0 } : text.finish()
  if (copies > 0)
    warnings.push(
      `${copies === 1 ? 'an alias that no longer fits its anchor becomes a copy' : `${copies} aliases that no longer fit their anchors become copies`}.`,
    )
  const whole = isUntouched && content ? hashOf(content) : undefined
  const claims = content && { path, format, isMade, whole, claims: [...merging.claims.values()] }
  return { format, content, changes, claims, edited, leftovers, warnings }
}

/** Undoes the changes of a run in what is there now. `kept` are the keys that were changed since. */
export function unshare(
  path: string,
  format: SharedFormat,
  content: Buffer,
  changes: KeyChange[],
  wasMade: boolean,
): { content: Buffer | undefined; kept: string[] } {
  const text = new SharedText(format, path, content)
  const kept: string[] = []
  for (const { keys, before, after } of changes.toReversed()) {
    const [now, old, fresh] = [text.at(keys), text.restored(before), text.restored(after)]
    if (isSameValue(now, fresh) && text.put(keys, old)) continue
    if (!isSameValue(now, old) && !tableIn(fresh)) kept.push(formatPath(keys))
  }
  return { content: wasMade && text.isEmpty ? undefined : text.finish().content, kept }
}
