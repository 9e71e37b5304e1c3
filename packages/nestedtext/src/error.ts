import { CfgError } from '@cfg/core'
import { kindOf } from '@cfg/core/internal-kit'

/** Python's names for the spaces that the reference implementation names in its messages. */
const SPACE_NAMES: Record<string, string> = {
  '\xa0': 'NO-BREAK SPACE',
  '\u1680': 'OGHAM SPACE MARK',
  '\u2000': 'EN QUAD',
  '\u2001': 'EM QUAD',
  '\u2002': 'EN SPACE',
  '\u2003': 'EM SPACE',
  '\u2004': 'THREE-PER-EM SPACE',
  '\u2005': 'FOUR-PER-EM SPACE',
  '\u2006': 'SIX-PER-EM SPACE',
  '\u2007': 'FIGURE SPACE',
  '\u2008': 'PUNCTUATION SPACE',
  '\u2009': 'THIN SPACE',
  '\u200a': 'HAIR SPACE',
  '\u2028': 'LINE SEPARATOR',
  '\u2029': 'PARAGRAPH SEPARATOR',
  '\u202f': 'NARROW NO-BREAK SPACE',
  '\u205f': 'MEDIUM MATHEMATICAL SPACE',
  '\u3000': 'IDEOGRAPHIC SPACE',
}

/** The reference's message. It may quote the line, which `parse` never does. */
function referenceMessage(error: CfgError, rest: string): string {
  const kind = kindOf(error)
  if (kind === 'trailing') {
    const extra = rest.trimEnd()
    return `extra character${[...extra].length > 1 ? 's' : ''} after closing delimiter: ‘${extra}’.`
  }
  if (kind !== 'odd-indent') return error.reason
  const code = rest.charCodeAt(0)
  const hex = code.toString(16).padStart(code > 255 ? 4 : 2, '0')
  const escaped = rest[0] === '\t' ? 't' : (code > 255 ? 'u' : 'x') + hex
  const name = SPACE_NAMES[rest.charAt(0)]
  return `invalid character in indentation: '\\${escaped}'${name ? ` (${name})` : ''}.`
}

/** What `loads` and `load` throw: a `CfgError` worded as the reference implementation's. */
export class NestedTextError extends CfgError {
  /** The text of the line. It is not enumerable, so logging the error does not show it. */
  declare readonly line: string | undefined
  /** Counts from 0. */
  readonly lineno: number | undefined
  /** Counts code points from 0. */
  readonly colno: number | undefined

  /** @internal */
  constructor(error: CfgError, text: string) {
    super(error.issues)
    this.name = 'NestedTextError'
    const { location } = error
    if (!location) return
    const before = text.slice(location.offset - location.column + 1, location.offset)
    const rest = text.slice(location.offset).replace(/[\r\n].*/s, '')
    this.message = referenceMessage(error, rest)
    this.lineno = location.line - 1
    this.colno = [...before].length
    Object.defineProperty(this, 'line', { value: before + rest })
  }
}
