import { isDict, Numeral, type Writing } from '@cfg/core/internal-kit'

/** TOML that is written as it stands. To the library it is a date, which spells itself. */
export class TomlLiteral extends Date {
  constructor(
    readonly toml: string,
    /** What it is in other formats. */
    readonly text: string = toml,
  ) {
    super(0)
  }

  override toISOString(): string {
    return this.toml
  }

  override toJSON(): string {
    return this.text
  }
}

/** The library drops the sign of zero. */
const float = (value: number): unknown => (Object.is(value, -0) ? new TomlLiteral('-0.0') : value)

/**
 * Prepares data for a TOML library that takes `bigint`s as integers and numbers as floats. What
 * TOML cannot hold is refused here with its path, since libraries drop or garble it.
 */
export function tomlData(writing: Writing, data: unknown): object {
  function checkText(text: string): string {
    return /\p{Cs}/u.test(text)
      ? writing.refuse('TOML cannot hold half of a surrogate pair.')
      : text
  }

  function prepare(value: unknown, depth: number): unknown {
    if (typeof value === 'string') return checkText(value)
    if (typeof value === 'boolean' || value instanceof Date) return value
    if (value instanceof Numeral) {
      const number = writing.number(value)
      return value.isFloat ? float(number as number) : prepare(number, depth)
    }
    if (typeof value === 'number') {
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? BigInt(value) : float(value)
    }
    if (typeof value === 'bigint') {
      return BigInt.asIntN(64, value) === value
        ? value
        : writing.refuse('a TOML integer must fit in 64 bits.')
    }
    if (value === null) writing.refuse('TOML has no null.')
    if (!Array.isArray(value) && !isDict(value)) return writing.refuseKind(value)

    writing.checkDepth(depth)
    const child = (resolved: unknown, given: unknown): unknown => {
      const result = prepare(given instanceof Date ? given : resolved, depth + 1)
      writing.leave()
      return result
    }
    if (Array.isArray(value))
      return value.map((item, index) => child(writing.enterItem(value, index), item))
    const keys = writing.keys(value).map(checkText)
    const table: Record<string, unknown> = Object.create(null)
    for (const key of keys)
      table[key] = child(writing.enterKey(value, key), (value as Map<string, unknown>).get(key))
    // Only a proxy can list keys such as `10` and `2` in the order they were written.
    return new Proxy(table, { ownKeys: () => keys })
  }
  return prepare(writing.topDict(data), 1) as object
}
