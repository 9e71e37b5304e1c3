// Works out the data that the output should hold: the source's, with the types that the output has.

import type { Issue, Path } from '@cfg/core'
import { isEmptyList } from '@cfg/core/internal'
import {
  aboutPath,
  copyOf,
  isCollection,
  Node,
  Numeral,
  Tagged,
  type Traits,
  toData,
  type UnquotedKeys,
} from '@cfg/core/internal-kit'
import { aboutHabit } from '../convert/habits.js'
import { aboutDoubt } from '../convert/typing.js'
import { type Format, isTyped } from '../formats.js'
import { isSame } from '../migrate/compare.js'
import { readable } from '../migrate/source-data.js'
import { exactScalar, plainScalar } from '../tree.js'
import { isNumber, numberIn } from '../typed-text.js'
import { Gone, renamesIn } from './moves.js'
import { orderOf, withStrays } from './order.js'
import { retyped, standsFor, textOf } from './scalars.js'
import type { SourceTypes } from './source-types.js'
import { shapedLike, Views } from './views.js'

export interface Sides {
  source: Format
  target: Format
  /** The roots of the source and of the output. */
  fresh: Node
  old: Node
  /** Only where text goes into a typed format. */
  types: SourceTypes | undefined
  /** No warning is wanted of new text that looks typed. */
  keepsText: boolean
}

export interface Reconciled {
  /** The output's own root, if nothing is to change. */
  wanted: unknown
  /** Keys to be renamed first, innermost first, by the paths that they have in the output. */
  renames: [path: Path, key: string][]
  /** The smallest parts of `wanted` that hold all its changes. */
  parts: [path: Path, value: unknown][]
  /** Each of them is a scalar in the place of another. */
  areScalars: boolean
  warnings: Issue[]
  /** Where the source's new and changed scalars start. */
  touched: Set<number>
  /** One of them may not have the type that the schema gives it. */
  mayBeRefused: boolean
}

/** Each method gives back the old node where that is to stay as it is. */
class Reconciling {
  readonly renames: Reconciled['renames'] = []
  readonly warnings: Issue[] = []
  readonly touched = new Set<number>()
  readonly gone: Gone
  readonly parts: Reconciled['parts'] = []
  areScalars = true
  hasAdditions = false
  mayBeRefused = false
  readonly #path: Path[number][] = []
  readonly #oldPath: Path[number][] = []
  readonly #from: Traits
  readonly #to: Traits
  /** The lists in which an item has another index than it had. */
  readonly #shifted = new Set<Node>()
  /** Above 0 inside an entry that is written anew, since it comes from elsewhere. */
  #moved = 0

  constructor(
    readonly sides: Sides,
    readonly views: Views,
    /** What an earlier pass found gone. */
    readonly elsewhere?: Gone,
  ) {
    this.#from = sides.source.syntax.traits
    this.#to = sides.target.syntax.traits
    this.gone = new Gone(views)
  }

  /** A quick look for what is plainly the same, as nearly all is. */
  #isUntouched({ value: fresh }: Node, old: Node): boolean {
    const { value } = old
    if (typeof fresh !== 'object' || fresh === null)
      return fresh === value || (!isCollection(value) && fresh === textOf(old))
    if (Array.isArray(fresh))
      return (
        Array.isArray(value) &&
        fresh.length === value.length &&
        fresh.every((item, index) => this.#isUntouched(item, value[index]))
      )
    if (!(fresh instanceof Map && value instanceof Map) || fresh.size !== value.size) return false
    const keys = value.keys()
    for (const key of fresh.keys())
      if (key !== keys.next().value || !this.#isUntouched(fresh.get(key), value.get(key)))
        return false
    return true
  }

  value(given: Node, old: Node): unknown {
    const { types } = this.sides
    if (!types?.own && !this.#from.typed && this.#isUntouched(given, old)) return old
    const fresh = this.#from.typed ? given : shapedLike(given, old, this.#from)
    const model = this.#to.typed || fresh !== given ? old : shapedLike(old, fresh, this.#to)
    const isChanged = (): boolean => !this.#isSame(fresh, old)
    const firstPart = this.parts.length
    const asWhole = (whole: unknown): unknown => {
      this.areScalars = false
      this.parts.splice(firstPart, this.parts.length, [[...this.#path], whole])
      return whole
    }
    let value: unknown
    if (types?.own && types.overrules(this.#path, fresh, old, isChanged)) {
      value = types.ownAt(this.#path)
      if (!isCollection(value) && isSame(value, exactScalar(old.aliasOf ?? old))) value = model
    } else if (fresh.value instanceof Map && model.value instanceof Map)
      value = this.#dictionary(fresh, model)
    else if (Array.isArray(fresh.value) && Array.isArray(model.value))
      value = this.#list(fresh, model)
    else if (isCollection(fresh.value) || isCollection(model.value)) {
      if (types) this.gone.add(undefined, model)
      return asWhole(this.#added(given))
    } else value = this.#isSame(fresh, model) ? model : this.#changed(fresh, model)
    if (value === model) return old
    const isReshaped = isCollection(value) && !this.#hasSameEntries(value, old)
    if (isReshaped || old.tag || fresh !== given || model !== old)
      return asWhole(old.tag ? new Tagged(old.tag, value) : value)
    if (!isCollection(value)) this.parts.push([[...this.#path], value])
    return value
  }

  #hasSameEntries(value: unknown[] | Map<string, unknown>, node: Node): boolean {
    const { value: old } = node
    if (!isCollection(old) || this.sides.types?.own || this.#shifted.has(node)) return false
    const [keys, others] = [[...value.keys()], [...old.keys()]]
    return keys.length === others.length && keys.every((key, index) => key === others[index])
  }

  #isSame(fresh: Node, old: Node): boolean {
    const { source, target } = this.sides
    if (this.#from.typed && this.#to.typed) {
      const [one, other] = [fresh, old].map((node) => exactScalar(node.aliasOf ?? node))
      const isText = typeof plainScalar(other) === 'string'
      return isText ? plainScalar(one) === plainScalar(other) : isSame(unwrapped(one), other)
    }
    return this.#from.typed
      ? standsFor(textOf(old), fresh, source)
      : standsFor(textOf(fresh), old, target)
  }

  #changed(fresh: Node, old: Node): unknown {
    if (!this.sides.types || plainScalar(old.value) === null) return this.#added(fresh)
    const { value, doubt } = retyped(this.sides.target, old, textOf(fresh))
    this.#touch(fresh, doubt)
    return value
  }

  #touch(fresh: Node, doubt?: Pick<Issue, 'reason' | 'hint'>): void {
    const path = [...this.#path]
    const habit = !this.#from.typed && aboutHabit(fresh, path, this.sides.source.syntax)
    this.touched.add(fresh.start)
    this.mayBeRefused ||= !!this.sides.types && !this.sides.types.surelyTakes(path, textOf(fresh))
    if (habit) this.warnings.push(habit)
    if (!doubt) return
    const place = fresh.source.place(fresh.start)
    const reason = aboutPath(path, doubt.reason)
    this.warnings.push({ ...doubt, code: 'unrepresentable', reason, path, ...place })
  }

  /** A value that has no model in the output. */
  #added(given: Node): unknown {
    const { types, target, old: oldRoot } = this.sides
    const typed = types?.at(this.#path)
    const fresh = typed === undefined ? given : shapedLike(given, typed, this.#from)
    const { value } = fresh
    if (Array.isArray(value)) return value.map((item, index) => this.#child(index, item))
    if (value instanceof Map) {
      const entries = [...(value as Map<string, Node>)]
      const children = entries.map(([key, child]) => [key, this.#child(key, child)] as const)
      return this.#withSchemaKeys(new Map(children), typed)
    }
    if (!types) {
      this.#touch(fresh)
      const exact = exactScalar(fresh.aliasOf ?? fresh)
      return isTyped(target) ? exact : readable(unwrapped(exact))
    }
    const doubt = types.doubtAt(this.#path)
    this.#touch(fresh)
    if (doubt && !(this.sides.keepsText && doubt.kind === 'open'))
      this.warnings.push(aboutDoubt(this.sides.fresh, doubt, true))
    if (!(typed instanceof Numeral)) return typed === undefined ? value : typed
    if (/^[-+]?0\d/.test(typed.text))
      this.#touch(fresh, {
        reason: `${typed.text} has a leading zero, and is written as a number.`,
      })
    // YAML 1.1 reads that zero as octal.
    const own = numberIn(target, typed.text, oldRoot)
    return isNumber(plainScalar(own)) ? own : typed
  }

  /** Adds what a schema has beside the source's keys: its defaults, and which keys have no quotes. */
  #withSchemaKeys(entries: UnquotedKeys, typed: unknown): Map<string, unknown> {
    const own = this.sides.types?.ownAt(this.#path)
    for (const [key, value] of own instanceof Map ? own : [])
      if (!entries.has(key)) entries.set(key, value)
    entries.unquotedKeys = (typed as UnquotedKeys | undefined)?.unquotedKeys
    return entries
  }

  #child(step: Path[number], fresh: Node, old?: Node, oldStep: Path[number] = step): unknown {
    this.#path.push(step)
    this.#oldPath.push(oldStep)
    const value = old ? this.value(fresh, old) : this.#found(step, fresh)
    this.#oldPath.pop()
    this.#path.pop()
    return value
  }

  /** An entry that is new in its holder may have come from another. */
  #found(step: Path[number], fresh: Node): unknown {
    const { types } = this.sides
    const old = this.elsewhere?.find(typeof step === 'string' ? step : undefined, fresh)
    this.hasAdditions = true
    if (!old || !types?.admits(this.#path, old)) return this.#added(fresh)
    this.#moved++
    const value = this.value(fresh, old)
    this.#moved--
    return this.#settled(value, true)
  }

  /** What a holder that changes needs of a child that does not. */
  #settled(value: unknown, isMoved = this.#moved > 0): unknown {
    if (!(value instanceof Node)) return value
    const { editor, syntax } = this.sides.target
    return isMoved ? copyOf(value, editor.adopt && syntax.name) : toData(value, true)
  }

  #dictionary(fresh: Node, old: Node): unknown {
    const { types } = this.sides
    const entries = fresh.value as Map<string, Node>
    const olds = old.value as Map<string, Node>
    const renames = renamesIn(olds, entries, this.views)
    const newKeys = new Map([...renames].map(([key, was]) => [was, key]))
    const renamed = renames.size
      ? new Map([...olds].map(([key, node]) => [newKeys.get(key) ?? key, node]))
      : olds
    const oldKeys = [...renamed.keys()]
    const wanted = new Map<string, unknown>()
    for (const key of orderOf(fresh, renamed, this.#from, this.#to)) {
      const was = renames.get(key) ?? key
      let model = olds.get(was)
      if (was !== key && types && !types.admits([...this.#path, key], model as Node))
        model = undefined
      const value = this.#child(key, entries.get(key) as Node, model, was)
      // The rename may be refused, and then this is a new entry.
      wanted.set(key, was === key ? value : this.#settled(value, !isCollection(model?.value)))
      if (was !== key && !this.#moved) this.renames.push([[...this.#oldPath, was], key])
    }
    // An empty list that one side cannot write is no difference.
    const isUnwritten = (traits: Traits, node: Node): boolean =>
      !!traits.missingIsEmpty && !traits.rows && isEmptyList(node.value)
    for (const [key, node] of this.#to.missingIsEmpty ? entries : [])
      if (!olds.has(key) && isUnwritten(this.#to, node)) wanted.delete(key)
    const hasNew = types && [...wanted.keys()].some((key) => !olds.has(key))
    this.#withSchemaKeys(wanted, hasNew ? types.at(this.#path) : undefined)

    const unwritten = new Map<string, unknown>()
    for (const [key, node] of olds) {
      if (wanted.has(key) || newKeys.has(key)) continue
      if (isUnwritten(this.#from, node)) unwritten.set(key, node)
      else if (types) this.gone.add(key, node)
    }
    let all = wanted
    if (unwritten.size) {
      const model = oldKeys.filter((key) => wanted.has(key) || unwritten.has(key))
      const keys = withStrays(new Set(wanted.keys()), model)
      all = new Map(keys.map((key) => [key, unwritten.get(key) ?? wanted.get(key)]))
    }
    let index = 0
    let isUnchanged = all.size === olds.size && !renames.size
    for (const [key, value] of all)
      isUnchanged &&= key === oldKeys[index++] && value === olds.get(key)
    if (isUnchanged) return old
    for (const [key, value] of all) all.set(key, this.#settled(value))
    return all
  }

  #list(fresh: Node, old: Node): unknown {
    const [items, olds] = [fresh.value, old.value] as [Node[], Node[]]
    const sources = this.views.pair(olds, items)
    if (sources.some((source, index) => source !== index)) this.#shifted.add(old)
    const wanted = items.map((item, index) => {
      const source = sources[index] as number
      return this.#child(index, item, olds[source], source)
    })
    if (wanted.length === olds.length && wanted.every((item, index) => item === olds[index]))
      return old
    const staying = new Set(sources)
    for (const [index, item] of this.sides.types ? olds.entries() : [])
      if (!staying.has(index)) this.gone.add(undefined, item)
    // Of two scalars that are equal but for their quotes, each must keep its own.
    return wanted.map((item) =>
      this.#settled(
        item,
        this.#moved > 0 || (item instanceof Node && !isCollection(item.value) && !item.aliasOf),
      ),
    )
  }
}

/** What YAML's readers differ on is its value to everyone else. */
const unwrapped = (value: unknown): unknown =>
  Object(value).format === undefined ? value : Object(value).value

export function reconcile(sides: Sides): Reconciled {
  const { source, target, fresh, old } = sides
  const { traits } = (isTyped(source) ? target : source).syntax
  const views = new Views(traits.typed ? {} : traits)
  let pass = new Reconciling(sides, views)
  let wanted = pass.value(fresh, old)
  if (pass.hasAdditions && !pass.gone.isEmpty) {
    pass = new Reconciling(sides, views, pass.gone)
    wanted = pass.value(fresh, old)
  }
  const { renames, parts, areScalars, warnings, touched, mayBeRefused } = pass
  return { wanted, renames, parts, areScalars, warnings, touched, mayBeRefused }
}
