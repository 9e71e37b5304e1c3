import { detailsOf } from '../../base/errors/details.js'
import type { Issue } from '../../base/errors/issue.js'
import type { Node } from '../../base/read/node.js'
import { findNode } from '../../base/read/tree.js'
import type { Path } from '../../base/types/public.js'
import { isFields } from '../convert/conversion.js'
import { describe } from '../shape/describe.js'
import { Expectation } from '../shape/expectation.js'
import type { Schema, SchemaOptions } from '../shape/standard-schema.js'

export const MASK = '********'

/** Shorter text is found in any sentence by chance. */
const TELLING_LENGTH = 4

/** How ArkType and Valibot quote the value that they refuse. */
const QUOTED_VALUE = / \(was .*| but received .*/s
const BOUND = /^(exclusiveM|m)(in|ax)|^multipleOf$/

/** Text that an error must not show. Unless it is a secret, that holds only for errors about it. */
interface Guarded {
  text: string
  isSecret: boolean
}

const keyOf = (path: Path): string => JSON.stringify(path.map(String))

const formsOf = (text: string): string[] =>
  [
    text,
    JSON.stringify(text).slice(1, -1),
    encodeURIComponent(text.replace(/\p{Cs}/gu, '')),
    text.trim(),
  ].filter(Boolean)

/** It may be in a message by chance. */
const isCommon = ({ text, isSecret }: Guarded): boolean =>
  text.length < TELLING_LENGTH || (!isSecret && /^[a-z]+$/i.test(text))

/** Common text as a word of its own. Letters must be in quotes, or every "a" and "be" would count. */
function asWord(text: string): RegExp {
  const literal = text.replace(/[^\w\s]/g, (char) => (char < '\x7f' ? `\\${char}` : char))
  return new RegExp(
    /^[a-z ]+$/i.test(text) ? `(?<=["'\`])${literal}(?=["'\`])` : `(?<!\\w)${literal}(?!\\w)`,
    'g',
  )
}

/** A mistake of syntax, with nothing of the file's text. NestedText's reference wording quotes some. */
export function concealed(issue: Issue): Issue {
  dropExcerpts(issue)
  const reason = issue.reason.replace(/(?<=(found|delimiter:) ‘).*(?=’)/s, MASK)
  return reason === issue.reason ? issue : { ...issue, reason }
}

function dropExcerpts(issue: Issue, text?: string): void {
  for (const place of [issue, issue.related ?? {}]) detailsOf(place).text = text
}

/** Knows which values are secret, and takes them out of what is reported. */
export class Secrets {
  /** What the schema takes, and what it gives. */
  readonly sides: [Expectation, Expectation]
  readonly #secrets = new Set<string>()
  /** By the path of each value, and of each that holds it. */
  readonly #within = new Map<string, Guarded[]>()
  readonly #at = new Map<string, Guarded[]>()

  constructor(schema: Schema, options: SchemaOptions) {
    const shapes = [describe(schema, options).shape, describe(schema, {}, 'output').shape]
    this.sides = shapes.map((shape) => new Expectation(shape ? [shape] : [])) as typeof this.sides
  }

  /** Whether there are secrets, or may be in a text that could not be read. */
  get areLikely(): boolean {
    return this.#secrets.size > 0 || this.sides.some(({ holdsSecret }) => holdsSecret)
  }

  /** Whether the value at `path` is a secret, or a part of one. */
  isAt(path: Path): boolean {
    return this.sides.some((side) => side.along(path).some(({ isSecret }) => isSecret))
  }

  /** Notes the secrets in a value. With `all`, errors about it show none of the rest either. */
  note(value: unknown, path: Path = [], all?: 'secret' | 'private'): void {
    if (isFields(value) || Array.isArray(value)) {
      for (const [step, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
        this.note(child, [...path, step], all)
    } else if (value !== '' && value != null) {
      const isSecret = all === 'secret' || this.isAt(path) || this.sides[1].at(path).holdsSecret
      if (isSecret || all) this.guard(String(value), path, isSecret)
    }
  }

  guard(text: string, path: Path, isSecret: boolean): void {
    const add = (table: Map<string, Guarded[]>, key: string): unknown =>
      table.get(key)?.push({ text, isSecret }) ?? table.set(key, [{ text, isSecret }])
    if (isSecret) this.#secrets.add(text)
    add(this.#at, keyOf(path))
    for (let length = 0; length <= path.length; length++)
      add(this.#within, keyOf(path.slice(0, length)))
  }

  /** What is guarded at `path`, inside it or around it. */
  near(path: Path): Guarded[] {
    const around = path.flatMap((_, length) => this.#at.get(keyOf(path.slice(0, length))) ?? [])
    return around.concat(this.#within.get(keyOf(path)) ?? [])
  }

  /** The secrets that are whole in a text. */
  foundIn(text: string): string[] {
    return [...this.#secrets].filter(
      (one) => one.length >= TELLING_LENGTH && formsOf(one).some((form) => text.includes(form)),
    )
  }

  /** A schema's message about `path`, without what is guarded. */
  hide(message: string, path: Path): string {
    const near = this.near(path)
    const expected = this.sides[0].at(path)
    // The schema's own words give nothing away, as in "expected a number above 0".
    const stated = expected.schemas
      .flatMap((schema) => Object.entries(schema))
      .flatMap(([keyword, value]) => (BOUND.test(keyword) ? value : []))
      .concat(expected.listed)
      .map(String)
    let hidden = near.length ? message.replace(QUOTED_VALUE, '') : message
    const all = [...near, ...this.foundIn(message).map((text) => ({ text, isSecret: true }))]
    for (const one of all.sort((a, b) => b.text.length - a.text.length)) {
      if (stated.includes(one.text)) continue
      for (const form of isCommon(one) ? [asWord(one.text)] : formsOf(one.text))
        hidden = hidden.replaceAll(form, MASK)
    }
    return hidden
  }

  /** Whether a thrown message has even a piece of what is guarded at `path`, as `JSON.parse` quotes one. */
  showThrough(message: string, path: Path): boolean {
    return this.near(path).some((one) => {
      if (isCommon(one)) return asWord(one.text).test(message)
      for (let at = 0; at + TELLING_LENGTH <= message.length; at++)
        if (one.text.includes(message.slice(at, at + TELLING_LENGTH))) return true
      return false
    })
  }

  /** Has `report` show the issue's own entry and nothing else of its line, and of that perhaps only the key. */
  narrowExcerpt(issue: Issue, node: Node, mayShowValue: boolean): void {
    const { source, entry, keyStart, keyEnd, start, end } = node
    const { location, path = [] } = issue
    const upTo = (offset: number): string => ' '.repeat(entry) + source.text.slice(entry, offset)
    const showsValue =
      mayShowValue &&
      !this.near(path).some(({ isSecret }) => isSecret) &&
      !this.sides[0].at(path).holdsSecret &&
      !findNode(node, ({ value }) => value instanceof Map) &&
      !this.foundIn(source.text.slice(start, end)).length
    dropExcerpts(issue, showsValue ? upTo(end) : undefined)
    if (showsValue || !location || keyStart < 0) return
    if (location.offset <= keyStart) detailsOf(issue).text = upTo(keyEnd)
    else if (location.offset === start) detailsOf(issue).text = upTo(start) + MASK
  }
}
