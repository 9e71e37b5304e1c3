import type { Location, Path } from '../types/public.js'
import type { ErrorCode, Issue } from './issue.js'
import { report, summarize } from './report.js'

// A registered symbol is the same in the ESM and CommonJS builds, and in every version.
const BRAND = /* @__PURE__ */ Symbol.for('cfg.error')

/** The error that all bad input throws. Its own fields are those of its first issue. */
export class CfgError extends Error {
  declare readonly code: ErrorCode
  /** What is wrong, without the place. */
  declare readonly reason: string
  /** The file name. */
  declare readonly source?: string
  declare readonly location?: Location
  /** Where in the data. */
  declare readonly path?: Path
  /** What to do about it. */
  declare readonly hint?: string
  /** Every problem found. A `schema` error may have several. */
  declare readonly issues: readonly Issue[]

  constructor(issue: Issue | readonly Issue[], options?: { cause?: unknown }) {
    // A field that is not set is left out.
    let issues = [issue]
      .flat()
      .map(
        (one) =>
          Object.fromEntries(Object.entries(one).filter((field) => field[1])) as unknown as Issue,
      )
    super(summarize(issues), options)
    const { related: _, ...first } = issues[0] as Issue
    Object.assign(this, { name: 'CfgError', ...first })
    Object.defineProperties(this, {
      [BRAND]: { value: true },
      // An accessor works like a field, but is not printed, where it would repeat the rest.
      issues: {
        get: () => issues,
        set(others: Issue[]): void {
          issues = others
        },
        enumerable: true,
        configurable: true,
      },
    })
  }

  /** Every issue, with its source line, a caret and the hint. Source lines may hold secrets. */
  report(options?: { color?: boolean | undefined }): string {
    return report(this.issues, options?.color)
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    // Naming the class in its own body would make a bundler call it _CfgError.
    // biome-ignore-start lint/complexity/noThisInStatic: a subclass must not claim every CfgError
    return Object.hasOwn(this, Symbol.hasInstance)
      ? BRAND in Object(value)
      : Object[Symbol.hasInstance].call(this, value)
    // biome-ignore-end lint/complexity/noThisInStatic: as above
  }
}

/** The error for a mistake in the calling program, not in a document. */
export function invalidArgument(reason: string): CfgError {
  return new CfgError({ code: 'invalid-argument', reason })
}
