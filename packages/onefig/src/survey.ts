import { type Dict, lineEnd, type Reading, type Span } from '@cfg/core/internal'
import { ScriptReader } from './read-statements.js'

/** What a script holds beside its data. */
export interface Survey {
  comments: Span[]
  /** Statements, and entries that `@` discards. */
  statements: Span[]
  /** Where targets and commands name a table. */
  mentions: (Span & { name: string })[]
}

export function survey(reading: Reading): Survey {
  const { text } = reading
  const found: Survey = { comments: [], statements: [], mentions: [] }
  let lastEnd = 0
  let names: Survey['mentions'] = []

  class Surveyor extends ScriptReader {
    override advance(to: number): void {
      super.advance(to)
      for (let start = to; start < this.offset; start++) {
        if (text[start] !== '#' && text[start] !== '/') continue
        found.comments.push({ start, end: lineEnd(text, start) })
        start = lineEnd(text, start)
      }
    }

    override key(what?: string): string {
      const start = this.offset
      const name = super.key(what)
      names.push({ start, end: this.end, name })
      return name
    }

    override separator(): void {
      lastEnd = this.end
      super.separator()
    }

    override entry(table: Dict, depth: number): void {
      const start = this.offset
      const isDiscarded = text[start] === '@' && !this.discarding
      names = []
      super.entry(table, depth)
      if (isDiscarded) found.statements.push({ start, end: lastEnd })
    }

    override statement(name: string, start: number, depth: number): void {
      const isCommand = text[this.offset] === '$'
      super.statement(name, start, depth)
      if (this.discarding) return
      found.statements.push({ start, end: this.end })
      const mention = isCommand ? names[0] : name === 'conff' ? names[2] : undefined
      if (mention) found.mentions.push(mention)
    }
  }
  new Surveyor(reading).script(reading.dict())
  return found
}
