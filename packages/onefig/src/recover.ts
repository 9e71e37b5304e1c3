import type { CfgError } from '@cfg/core'
import {
  type DiagnosingReading,
  type Dict,
  indentAt,
  isEchoOfBrackets,
  kindOf,
  lineEnd,
  lineStart,
  type Recovery,
  skipFaulty,
  startsLine,
} from '@cfg/core/internal-kit'
import { checkNames, read } from './read.js'
import { noStatements, ScriptReader } from './read-statements.js'
import type { ParseOptions } from './types.js'

/** The reader, going on at the next line after a mistake. Plain `parse` bundles none of it. */
class ForgivingReader extends ScriptReader {
  /** Where each entry and item around the one in hand begins. */
  readonly #starts: number[] = []

  override entry(table: Dict, depth: number): void {
    this.#forgive(depth, false, () => super.entry(table, depth))
  }

  override item(items: unknown[], depth: number): void {
    this.#forgive(depth, true, () => super.item(items, depth))
  }

  #forgive(depth: number, isItem: boolean, readPart: () => void): void {
    const { discarding, offset: start } = this
    const outer = this.#starts.at(-1)
    this.#starts.push(start)
    try {
      readPart()
    } catch (error) {
      this.discarding = discarding
      if (error instanceof Outdented) this.advance(error.offset)
      else this.#recover(error, start, outer, depth, isItem)
    } finally {
      this.#starts.pop()
    }
  }

  #recover(
    error: unknown,
    start: number,
    outer: number | undefined,
    depth: number,
    isItem: boolean,
  ): void {
    const { text } = this
    const at = (this.reading as DiagnosingReading).caught(error)
    const kind = kindOf(error)
    if (kind === 'open-text') this.advance(text.length)
    else if (kind === 'open-table' || kind === 'open-array') this.#afterUnclosed(start)
    // What is no deeper than the line of its brackets shows that their closing one is missing.
    else if (outer !== undefined && startsLine(text, start) && this.#isBackAt(outer, start))
      throw new Outdented(start)
    // With its value left out, an entry runs into what follows.
    else if (at > lineEnd(text, start) && startsLine(text, at)) this.advance(at)
    else this.#skip(start, at, depth, isItem)
  }

  #isBackAt(outer: number, start: number): boolean {
    const { text } = this
    const { length } = indentAt(text, outer)
    const firstInside = indentAt(
      text,
      lineEnd(text, outer) + (this.reading.source.text[lineEnd(text, outer)] === '\r' ? 2 : 1),
    )
    return (
      start > lineEnd(text, outer) &&
      indentAt(text, start).length <= length &&
      firstInside.length > length
    )
  }

  /** An array ran into the next entry, whose key it took for an item, or into another's bracket. */
  #afterUnclosed(start: number): void {
    const { text, offset } = this
    const isAssignment = text[offset] === '=' || text[offset] === ':'
    if (isAssignment)
      this.advance(offset > lineEnd(text, start) ? lineStart(text, offset) : lineEnd(text, offset))
  }

  #readAside(bracket: string, depth: number): void {
    const aside = this.reading.dict()
    this.reading.checkDepth(depth, this.offset)
    while (this.code >= 0 && !/[\]}]/.test(this.text.charAt(this.offset))) {
      if (bracket === '{') this.entry(aside, depth)
      else this.item([], depth)
    }
    if (this.code >= 0) this.advance(this.offset + 1)
  }

  #skip(start: number, at: number, depth: number, isItem: boolean): void {
    const { text } = this
    const { resume, open } = skipFaulty(
      text,
      start,
      at,
      (this.reading as DiagnosingReading).markers,
    )
    this.advance(resume)
    // What it opened may have mistakes of its own.
    try {
      for (const bracket of open.reverse()) this.#readAside(bracket, depth + 1)
    } catch (error) {
      if (!(error instanceof Outdented)) throw error
      this.advance(error.offset)
    }
    if (open.length || isItem) this.separator()
  }
}

/** Leaves a table or array whose closing bracket is missing. */
class Outdented {
  constructor(readonly offset: number) {}
}

/** A table that a mistake has hidden is not missing. */
const checkEachName: typeof checkNames = (main, root, { targets, commands }) => {
  const reading = main as DiagnosingReading
  if (reading.hasSyntaxIssues) return
  const each = [
    ...targets.map((target) => ({ targets: [target] })),
    ...commands
      .filter(({ name }) => !targets.some((target) => target.name === name))
      .map((command) => ({ commands: [command] })),
  ]
  const issues = each.slice(0, 10_000).flatMap((statements) => {
    try {
      checkNames(reading, root, { ...noStatements(), ...statements })
      return []
    } catch (error) {
      return (error as CfgError).issues
    }
  })
  reading.append(issues)
}

export const recovery: Recovery<ParseOptions> = {
  read: (reading, options) => read(reading, options, ForgivingReader, checkEachName),
  isEcho: isEchoOfBrackets,
}
