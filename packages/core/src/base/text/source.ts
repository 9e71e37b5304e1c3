import { detailsAt, type MistakeKind } from '../errors/details.js'
import { CfgError } from '../errors/error.js'
import type { ErrorCode, Issue } from '../errors/issue.js'
import type { Location } from '../types/public.js'

/** A document's text, without its byte-order mark. Lines are counted only on demand. */
export class Source {
  constructor(
    readonly text: string,
    readonly name?: string,
    readonly bom: string = '',
  ) {}

  locate(at: number, kind?: MistakeKind): Location {
    const before = this.text.slice(0, at)
    const lines = before.split(/\r\n?|\n/)
    const location = {
      line: lines.length,
      column: (lines.pop() as string).length + 1,
      offset: before.length,
    }
    detailsAt.set(location, { text: this.text, kind })
    return location
  }

  place(offset: number, kind?: MistakeKind): Pick<Issue, 'source' | 'location'> {
    return { source: this.name, location: this.locate(offset, kind) }
  }

  fail(code: ErrorCode, reason: string, offset: number, hint?: string, kind?: MistakeKind): never {
    throw new CfgError({ code, reason, ...this.place(offset, kind), hint })
  }
}
