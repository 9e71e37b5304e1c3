import type { Path } from '@cfg/core'
import { isFields } from '@cfg/core/internal'
import type { Expectation } from './expectation.js'
import { startsWith } from './layer.js'
import type { Layered } from './merge.js'

export const MASK = '********'

/** Shorter text is found in any sentence by chance. */
export const TELLING_LENGTH = 4

/** How ArkType and Valibot quote the value that they refuse. */
const QUOTED_VALUE = / \(was .*| but received .*/s
const BOUND = /^(exclusiveM|m)(in|ax)|^multipleOf$/

/** Text that an error must not show. */
interface Guarded {
  path: Path
  text: string
  /** Otherwise it is a variable's value, which `explain` does show. */
  isSecret: boolean
}

/** Knows which values are secret, and takes them out of what a schema says. */
export class Secrets {
  readonly #guarded: Guarded[] = []

  constructor(
    readonly layered: Layered,
    converted: unknown,
  ) {
    const { contributions, expected } = layered
    const mayHold = expected.holdsSecret
    // Overridden values count too: yesterday's password is still one.
    for (const { data, kind, text, isSecret = false } of contributions) {
      const from = this.#guarded.length
      if (mayHold || kind === 'variable')
        this.#collect(data, [], expected, isSecret, kind === 'variable')
      const first = this.#guarded[from]
      if (text && first) this.#guarded.push({ ...first, text })
    }
    if (mayHold) this.#collect(converted, [], expected, false, false)
  }

  #collect(
    value: unknown,
    path: Path,
    expected: Expectation,
    isInSecret: boolean,
    takesAll: boolean,
  ): void {
    const isSecret = isInSecret || expected.isSecret
    if (isFields(value) || Array.isArray(value)) {
      for (const [step, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
        this.#collect(child, [...path, step], expected.child(step), isSecret, takesAll)
    } else if ((isSecret || takesAll) && value !== '' && value != null)
      this.#guarded.push({ path, text: String(value), isSecret })
  }

  get areAny(): boolean {
    return this.#guarded.length > 0
  }

  /** Whether the value at `path` is a secret, or a part of one. */
  isAt(path: Path): boolean {
    const { expected } = this.layered
    if (expected.along(path).some(({ isSecret }) => isSecret)) return true
    return this.#guarded.some(
      (one) =>
        one.isSecret && startsWith(path, one.path) && this.layered.giversAt(path).at(-1)?.isSecret,
    )
  }

  /** Whether a secret is at `path`, inside it or around it. */
  areNear(path: Path): boolean {
    return this.#near(path).some(({ isSecret }) => isSecret)
  }

  #near(path: Path): Guarded[] {
    return this.#guarded.filter((one) => startsWith(one.path, path) || startsWith(path, one.path))
  }

  /** Whether text has a whole secret in it. */
  areIn(text: string): boolean {
    return this.#guarded.some(
      (one) =>
        one.isSecret &&
        one.text.length >= TELLING_LENGTH &&
        spellingsOf(one.text).some((spelled) => text.includes(spelled)),
    )
  }

  /** Whether text has even a piece of a secret or a variable in it, as `JSON.parse` quotes one. */
  showThrough(message: string): boolean {
    return this.#guarded.some(({ text }) => {
      if (text.length < TELLING_LENGTH) return shortPattern(text).test(message)
      for (let at = 0; at + TELLING_LENGTH <= message.length; at++)
        if (text.includes(message.slice(at, at + TELLING_LENGTH))) return true
      return false
    })
  }

  /** A schema's message about `path`, without any secret or variable's value. */
  hide(message: string, path: Path): string {
    const near = this.#near(path)
    const expected = this.layered.expected.at(path)
    // The schema's own words give nothing away, as in "expected a number above 0".
    const stated = expected.schemas
      .flatMap((schema) => Object.entries(schema))
      .flatMap(([keyword, value]) => (BOUND.test(keyword) ? value : []))
      .concat(expected.listed)
      .map(String)
    let hidden = near.length ? message.replace(QUOTED_VALUE, '') : message
    for (const one of this.#guarded.toSorted((a, b) => b.text.length - a.text.length)) {
      if (stated.includes(one.text)) continue
      if (one.text.length >= TELLING_LENGTH)
        for (const spelled of spellingsOf(one.text)) hidden = hidden.replaceAll(spelled, MASK)
      else if (near.includes(one)) hidden = hidden.replace(shortPattern(one.text), MASK)
    }
    return hidden
  }
}

const spellingsOf = (text: string): string[] =>
  [
    text,
    JSON.stringify(text).slice(1, -1),
    encodeURIComponent(text.replace(/\p{Cs}/gu, '')),
    text.trim(),
  ].filter(Boolean)

/** Short text as a word of its own. Letters must be in quotes, or every "a" and "be" would count. */
function shortPattern(text: string): RegExp {
  const literal = text.replace(/[^\w\s]/g, (char) => (char < '\x7f' ? `\\${char}` : char))
  return new RegExp(
    /^[a-z ]+$/.test(text) ? `(?<=["'\`])${literal}(?=["'\`])` : `(?<!\\w)${literal}(?!\\w)`,
    'g',
  )
}
