// What may stand at a place of a document that is still being written. Checking picks the one form
// of a union that fits best. Here every form counts, until what is written rules it out.

import { Converter, isFields, listedValues, pastCondition, type Shape } from '@cfg/core/internal'
import { type Node, type Syntax, toData } from '@cfg/core/internal-kit'
import type { Link } from './schema.js'

type Fields = Record<string, unknown>

/** One thing that a value may turn out to be. */
export interface Form {
  shape: Shape
  /** The values that its list has already, and may not have twice. */
  taken: unknown[]
  /** Keys that would make it fit a second branch of a `oneOf`. */
  barred: string[]
}

export const isNever = (shape: Shape | undefined): boolean => shape?.kinds?.length === 0

/** A lone value may be a row in a list of rows. */
const MOST_WRAPS = 2

export class FormFinder {
  readonly #converter: Converter

  constructor(readonly syntax: Syntax<never>) {
    this.#converter = new Converter(syntax)
  }

  /** The forms of each node on the way from the root to the end of a trail. */
  along(shape: Shape, root: Node, trail: readonly Link[]): Form[][] {
    const nodes = [root, ...trail.map(({ node }) => node)]
    let forms: Form[] = [{ shape, taken: [], barred: [] }]
    return nodes.map((node, depth) => {
      const { step, node: next } = trail[depth] ?? {}
      const data = next && toData(node, false)
      const own = this.#open(forms, data, step)
      forms = step === undefined ? [] : own.flatMap((form) => this.#below(form, data, step))
      return own
    })
  }

  #below({ shape, taken }: Form, data: unknown, step: string | number): Form[] {
    const { kinds, binding } = shape
    if (typeof step === 'string') {
      const child = (!kinds || kinds.includes('object')) && shape.child(step)
      return child ? [{ shape: child, taken: [], barred: [] }] : []
    }
    const items = data as unknown[]
    const isUnique = binding.some(({ schema }) => schema.uniqueItems)
    const others = isUnique ? items.toSpliced(step, 1).flat() : []
    const asItem =
      !kinds || kinds.includes('array')
        ? [{ shape: shape.item(step), taken: others, barred: [] }]
        : []
    const isLone = this.syntax.traits.loneIsList && items.length === 1
    return isLone ? [...asItem, { shape, taken, barred: [] }] : asItem
  }

  /** With no fork left, and as the item of a list too where a lone value is one. */
  #open(given: Form[], data: unknown, step: unknown, wraps = 0): Form[] {
    // The key that is being typed, or typed under, decides nothing.
    const fields = isFields(data)
      ? Object.fromEntries(Object.entries(data).filter(([key]) => key !== step))
      : undefined
    const all = given.flatMap((form) => this.#expand(form, fields))
    const forms = [...new Map(all.map((form) => [form.shape, form])).values()]
    const isRow = this.syntax.traits.rows && Array.isArray(data) && typeof data[0] === 'string'
    if (!this.syntax.traits.loneIsList || wraps === MOST_WRAPS || (Array.isArray(data) && !isRow))
      return forms
    const items = forms
      .filter(({ shape }) => shape.allows('array') && (!isRow || shape.item(0).allows('array')))
      .map((form) => ({ ...form, shape: form.shape.item(0) }))
    return [...forms, ...this.#open(items, data, step, wraps + 1)]
  }

  /** Forks that stay open are followed one by one, since their combinations are too many. */
  #expand(form: Form, fields: Fields | undefined): Form[] {
    const { shape } = form
    const { shapes, forks, rest, settled } = shape
    const [fork] = forks
    if (!fork) return [form]
    const follow = (next: Shape, barred = form.barred): Form[] =>
      this.#expand({ ...form, shape: next, barred }, fields)

    if (fork.kind === 'dependent') {
      const added = shapes.of(fork.schema)
      return fields && fork.key in fields
        ? follow(rest.and(added))
        : [...follow(rest), ...follow(settled.and(added))]
    }
    if (fork.kind === 'if') {
      const condition = shapes.of(fork.schema.if)
      const { names } = shapes.of(fork.schema.if, 'hint')
      if (
        fields &&
        ([...names].every((key) => key in fields) || this.#contradicts(condition, fields))
      )
        return follow(pastCondition(this.#converter, shape, fields))
      const [met, unmet] = [shapes.of(fork.schema.then), shapes.of(fork.schema.else)]
      return [...follow(rest.and(unmet)), ...follow(settled.and(condition).and(met))]
    }

    const all = fork.branches.map((branch) => shapes.of(branch))
    const fitting = all.filter((branch) => !fields || !this.#contradicts(branch, fields))
    const outdone =
      fields && fork.kind === 'oneOf'
        ? fitting.filter((one) => fitting.some((other) => outdoes(other, one, fields)))
        : []
    const left = fitting.length ? fitting.filter((one) => !outdone.includes(one)) : all
    const lastKeys = outdone.map((one) => {
      const [key, ...more] = missing(one, fields)
      return more.length || one.child(key as string) ? [] : [key as string]
    })
    const barred = [...form.barred, ...lastKeys.flat()]
    if (left.length === 1) return follow(rest.and(left[0] as Shape), barred)
    return [
      ...left.flatMap((one) => follow(settled.and(one), barred)),
      ...(forks[1] ? follow(rest, barred) : []),
    ]
  }

  /** Whether no more typing could make these fields fit. */
  #contradicts(shape: Shape, fields: Fields): boolean {
    const isWrong = (form: Shape, key: string): boolean => {
      const [child, value] = [form.child(key), fields[key]]
      const isScalar = [value].flat().every((one) => typeof one !== 'object' || one === null)
      const isJudged = child && isScalar && (listedValues(child).length || child.kinds)
      return isNever(child) || (!!isJudged && this.#converter.try(child, value).misfits > 0)
    }
    const isExcluded = (form: Shape): boolean =>
      form.binding.some(({ schema: { not } }) => {
        const { required, ...more } = Object(not)
        return !Object.keys(more).length && required?.every((key: string) => key in fields)
      })
    return shape.branches.every(
      (form) =>
        form.kinds?.includes('object') === false ||
        isExcluded(form) ||
        Object.keys(fields).some((key) => isWrong(form, key)),
    )
  }
}

const missing = ({ required }: Shape, fields: Fields = {}): string[] =>
  required.filter((key) => !Object.hasOwn(fields, key))

/** Whether `done` is complete, and would still fit once `other` was. */
function outdoes(done: Shape, other: Shape, fields: Fields): boolean {
  const wanted = missing(other, fields)
  const isPlain = !done.forks.length && done.rules.every(({ force }) => force === 'binding')
  const isComplete = isPlain && done.required.length > 0 && !missing(done, fields).length
  return (
    isComplete &&
    wanted.length > 0 &&
    [...wanted, ...other.names].every((key) => key in fields || !done.child(key))
  )
}
