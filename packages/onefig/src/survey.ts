import { type Dict, lineEnd, type Node, type Reading, type Span } from '@cfg/core/internal-kit'
import { rootOf } from './read.js'
import { ScriptReader } from './read-statements.js'

const HASH = 35
const DOLLAR = 36
const SLASH = 47
const AT = 64

/** What a script holds beside its data. */
export interface Survey {
  comments: Span[]
  /** Statements, and entries that `@` discards. */
  statements: Span[]
  /** Where targets and commands name a table. */
  mentions: (Span & { name: string })[]
  /** Where imports and includes name a file. */
  files: Survey['mentions']
}

/** The reader, taking notes on the way. Plain `parse` bundles none of it. */
class Surveyor extends ScriptReader {
  /** The first comments are passed before this class has set its fields. */
  declare comments: Span[] | undefined
  readonly statements: Span[] = []
  readonly mentions: Survey['mentions'] = []
  readonly files: Survey['files'] = []
  /** The end of the last entry, without its separator. */
  #entryEnd = 0
  /** The keys of the statement in hand. */
  #names: Survey['mentions'] | undefined
  #keyEnd = 0

  override advance(to: number): void {
    super.advance(to)
    const { text, offset } = this
    for (let start = to; start < offset; start++) {
      const code = text.charCodeAt(start)
      if (code !== HASH && code !== SLASH) continue
      this.comments ??= []
      this.comments.push({ start, end: lineEnd(text, start) })
      start = lineEnd(text, start)
    }
  }

  override key(what?: string): string {
    const start = this.offset
    const name = super.key(what)
    this.#keyEnd = this.end
    this.#names?.push({ start, end: this.end, name })
    return name
  }

  override separator(): void {
    this.#entryEnd = this.end
    super.separator()
  }

  override entry(table: Dict, depth: number): void {
    const start = this.offset
    const isDiscarded = this.code === AT && !this.discarding
    super.entry(table, depth)
    if (isDiscarded) this.statements.push({ start, end: this.#entryEnd })
  }

  override statement(name: string, start: number, depth: number): void {
    const command = this.code === DOLLAR && { start, end: this.#keyEnd, name }
    const names: Survey['mentions'] = []
    this.#names = names
    super.statement(name, start, depth)
    this.#names = undefined
    if (this.discarding) return
    this.statements.push({ start, end: this.end })
    const mention = command || ((name === 'conff' || name === 'merge') && names[1])
    if (mention) this.mentions.push(mention)
    if (!command && (name === 'import' || name === 'include') && names[0]) this.files.push(names[0])
  }
}

/** Reads one script's own entries as nodes. Its tables and targets may be completed elsewhere. */
export function readSurveying(reading: Reading): unknown {
  const root = reading.dict()
  const reader = new Surveyor(reading)
  reader.script(root)
  const { comments = [], statements, mentions, files } = reader
  return Object.assign(rootOf(reading, root, reader.found) as Node, {
    survey: { comments, statements, mentions, files },
  })
}

export const surveyOf = (root: Node): Survey => (root as Node & { survey: Survey }).survey
