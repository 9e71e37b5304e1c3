import {
  type AlignOptions,
  checkKey,
  hasLineBreak,
  invalidArgument,
  padHead,
  parser,
  STEP,
  spellValue,
  valueColumn,
  Writing,
} from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'
import { read } from './read.js'

/** What a pair can hold. All of it is written as text. */
export type Scalar = string | number | bigint | boolean

interface Line {
  level: number
  /** A key and its colon, or a whole comment. */
  head: string
  /** `undefined` for a comment or a key that may have children. */
  value?: string
  isComment?: boolean
}

/** Builds KeyTree text line by line. It refuses whatever would read back as something else. */
export class KeyTreeString {
  readonly #lines: Line[] = []
  readonly #align: boolean
  /** The level of the first key, and the deepest that the next key may have. */
  #levels: [least: number, most: number] | undefined

  constructor(options?: AlignOptions) {
    this.#align = options?.align ?? true
  }

  /** Adds a key that may have children. Levels count from 0. */
  pushKey(level: number, key: string): this {
    checkKey(new Writing({}, [key]), dialect, key)
    return this.#push([{ level, head: `${key}:` }], 0)
  }

  /** Adds a pair. */
  pushKeyValue(level: number, key: string, value: Scalar): this {
    const writing = new Writing({}, [key])
    checkKey(writing, dialect, key)
    return this.#push([{ level, head: `${key}:`, value: spellValue(writing, dialect, value) }], 0)
  }

  /** Adds a pair, unless the value is `undefined` or `null`. */
  pushOptValue(level: number, key: string, value: Scalar | null | undefined): this {
    return value === undefined || value === null ? this : this.pushKeyValue(level, key, value)
  }

  /** Adds a comment of one line. */
  pushComment(level: number, comment: string): this {
    if (hasLineBreak(comment)) new Writing().refuse('a comment cannot hold a line break.')
    return this.#push([{ level, head: `// ${comment}`.trimEnd(), isComment: true }], 0)
  }

  /** Adds the lines that another builder has now, `level` levels deeper. */
  pushKeyTree(level: number, other: KeyTreeString): this {
    return this.#push([...other.#lines], level)
  }

  /** The text, with no final line break. */
  toString(): string {
    const headOf = ({ level, head }: Line): string => ' '.repeat(level * STEP) + head
    const pairs = this.#lines.filter((line) => line.value)
    const column = this.#align ? valueColumn(pairs.map(headOf), dialect) : 0
    return this.#lines
      .map((line) => (line.value ? padHead(headOf(line), column) + line.value : headOf(line)))
      .join('\n')
  }

  /** @internal */
  '~standsFor'(): { data: unknown; format: string } {
    return { data: parser(read)(`${this}`, { maps: true }), format: 'keytree' }
  }

  /** Adds all of the lines or none. */
  #push(lines: Line[], deeper: number): this {
    const moved = lines.map((line) => ({ ...line, level: line.level + deeper }))
    let levels = this.#levels
    for (const { level, head, value, isComment } of moved) {
      if (!Number.isInteger(level) || level < 0)
        throw invalidArgument('a level is a whole number from 0.')
      if (isComment) continue
      const [least, most] = levels ?? [level, level]
      if (level < least || level > most) {
        const writing = new Writing({}, [head.slice(0, -1)])
        writing.refuse(
          `the level here must be from ${least} to ${most}.`,
          'Only pushKey opens a level.',
        )
      }
      levels = [least, value === undefined ? level + 1 : level]
    }
    this.#levels = levels
    for (const line of moved) this.#lines.push(line)
    return this
  }
}
