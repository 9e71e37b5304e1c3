import { CfgError } from '../errors/error.js'
import type { ErrorCode, Issue } from '../errors/issue.js'
import { locatedTexts } from '../errors/report.js'
import type { Location } from '../types.js'

const STRIDE = 1024

/** A document's text, without its byte-order mark. Lines are counted only on demand. */
export class Source {
  /** The line number and line start at every STRIDE-th offset reached so far. */
  readonly #checkpoints: [line: number, start: number][] = [[1, 0]]

  constructor(
    readonly text: string,
    readonly name?: string,
    readonly bom: string = '',
  ) {}

  locate(at: number): Location {
    const { text } = this
    const offset = Math.min(at, text.length)
    const nearest = Math.min(Math.floor(offset / STRIDE), this.#checkpoints.length - 1)
    let [line, start] = this.#checkpoints[nearest] as [number, number]
    for (let index = nearest * STRIDE; index < offset; ) {
      const char = text[index++]
      if (char === '\n' || (char === '\r' && text[index] !== '\n')) {
        line++
        start = index
      }
      if (index % STRIDE === 0) this.#checkpoints[index / STRIDE] = [line, start]
    }
    const location = { line, column: offset - start + 1, offset }
    locatedTexts.set(location, text)
    return location
  }

  place(offset: number): Pick<Issue, 'source' | 'location'> {
    return { source: this.name, location: this.locate(offset) }
  }

  fail(code: ErrorCode, reason: string, offset: number, hint?: string): never {
    throw new CfgError({ code, reason, ...this.place(offset), hint })
  }
}
