import { CfgError } from '../errors/error.js'
import type { ErrorCode, Issue } from '../errors/issue.js'
import { locatedTexts } from '../errors/report.js'
import type { Location } from '../types.js'

/** A document's text, without its byte-order mark. Lines are counted only on demand. */
export class Source {
  constructor(
    readonly text: string,
    readonly name?: string,
    readonly bom: string = '',
  ) {}

  locate(at: number): Location {
    const before = this.text.slice(0, at)
    const lines = before.split(/\r\n?|\n/)
    const location = {
      line: lines.length,
      column: (lines.pop() as string).length + 1,
      offset: before.length,
    }
    locatedTexts.set(location, this.text)
    return location
  }

  place(offset: number): Pick<Issue, 'source' | 'location'> {
    return { source: this.name, location: this.locate(offset) }
  }

  fail(code: ErrorCode, reason: string, offset: number, hint?: string): never {
    throw new CfgError({ code, reason, ...this.place(offset), hint })
  }
}
