import { detailsOf, type MistakeKind } from '../base/errors/details.js'
import { CfgError } from '../base/errors/error.js'
import type { ErrorCode, Issue } from '../base/errors/issue.js'
import { duplicateKey } from '../base/read/duplicates.js'
import type { Node } from '../base/read/node.js'
import { PlacedReading, readTree } from '../base/read/placed.js'
import { type Dict, type Read, readData } from '../base/read/reading.js'
import type { Syntax } from '../base/read/syntax.js'
import { toSource } from '../base/text/encoding.js'
import { lineAt } from '../base/text/saved-lines.js'
import type { Source } from '../base/text/source.js'
import type { Input, ReadOptions } from '../base/types/public.js'
import { advised, habitAt } from '../schema/decode/yaml-habits.js'
import type { IsEcho, Mistake } from './echoes.js'

const MOST_ISSUES = 100

/** A format's `diagnose`. */
export type Diagnose<Options> = (input: Input, options?: Options) => Issue[]

/** How a format goes on after a mistake. */
export interface Recovery<Options> {
  /** A reader that does, if the plain one does not by itself. */
  read?: Read<Options>
  isEcho?: IsEcho
}

/** The kind of the mistake that an issue or a thrown error is about. */
export const kindOf = (issue: unknown): MistakeKind | undefined => detailsOf(Object(issue)).kind

/** Ends a reading that has found enough. */
class Enough extends Error {}

/** What the readings of one document share. A onefig script has one for each import. */
interface Diagnosis {
  issues: Issue[]
  syntax: Syntax<never>
  isEcho: IsEcho | undefined
}

/** A reading that notes each mistake, and lets its reader go on. */
export class DiagnosingReading extends PlacedReading {
  readonly #diagnosis: Diagnosis
  readonly #met: Mistake[] = []
  /** What comes before this offset is part of a habit that has been named. */
  #explainedTo = -1

  constructor(source: Source, options: ReadOptions & { diagnosis?: Diagnosis }) {
    super(source, options)
    this.#diagnosis = options.diagnosis as Diagnosis
  }

  get markers(): readonly string[] {
    return this.#diagnosis.syntax.comments.markers
  }

  get hasSyntaxIssues(): boolean {
    return this.#diagnosis.issues.some(({ code }) => code !== 'duplicate-key')
  }

  /** Adds issues that were found once the text was read. */
  append(issues: readonly Issue[]): void {
    for (const issue of issues) this.#diagnosis.issues.push(issue)
  }

  override mistake(
    reason: string,
    offset: number,
    hint?: string,
    kind?: MistakeKind,
    code: ErrorCode = 'syntax',
  ): void {
    this.#note({ code, kind, offset }, () => ({
      code,
      reason,
      ...this.source.place(offset, kind),
      hint,
    }))
  }

  /** Notes an error that the reader threw. Any other than a mistake in the text is thrown on. */
  caught(error: unknown): number {
    if (!(error instanceof CfgError) || !error.location || /^too-/.test(error.code)) throw error
    const { code, location, issues } = error
    this.#note({ code, kind: kindOf(error), offset: location.offset }, () => issues[0] as Issue)
    return location.offset
  }

  override add(
    dict: Dict,
    key: string,
    node: Node,
    keyStart: number,
    keyEnd: number,
    policy: string,
  ): void {
    const earlier = policy === 'error' && (this.get(dict, key) as Node | undefined)
    if (earlier) {
      const first = earlier.source === this.source ? earlier.keyStart : Infinity
      const describe = (): Issue =>
        duplicateKey(key, earlier.source.place(earlier.keyStart), this.source.place(keyStart))
          .issues[0] as Issue
      this.#note({ code: 'duplicate-key', offset: keyStart, first }, describe)
    }
    super.add(dict, key, node, keyStart, keyEnd, earlier ? 'first' : policy)
  }

  #note(found: Omit<Mistake, 'line'>, describe: () => Issue): void {
    const { issues, syntax, isEcho } = this.#diagnosis
    const { text } = this.source
    const { offset, code } = found
    const last = this.#met.at(-1)
    const isOnLastLine = !!last && offset >= last.line.start && offset <= last.line.end
    if (isOnLastLine && last.code !== 'duplicate-key') return
    const mistake = { ...found, line: isOnLastLine ? last.line : lineAt(text, offset) }
    const isExplained = offset <= this.#explainedTo && offset > (last?.offset ?? -1)
    const isRepeat = this.#met.slice(-MOST_ISSUES).some((one) => one.offset === offset)
    const isSilent =
      isExplained || isRepeat || isEcho?.(mistake, this.#met, text, syntax.comments.markers)
    this.#met.push(mistake)
    if (isSilent) return
    const habit =
      code === 'syntax' || code === 'indentation' ? habitAt(text, offset, syntax) : undefined
    if (habit) this.#explainedTo = habit.end
    const { issues: tidy } = new CfgError(habit ? advised(describe(), habit) : describe())
    if (issues.push(...tidy) === MOST_ISSUES) throw new Enough()
  }
}

/** The issues of a text, and as much of its tree as could be read. */
export function readForgiving<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  { read = syntax.read, isEcho }: Recovery<Options> = {},
  source: Source,
  given: Options,
): { root: Node | undefined; issues: Issue[] } {
  const issues: Issue[] = []
  const options = { ...given, diagnosis: { issues, syntax, isEcho } }
  let root: Node | undefined
  try {
    root = readTree(read, source, options, new DiagnosingReading(source, options))
  } catch (error) {
    if (error instanceof CfgError && error.code !== 'invalid-argument') issues.push(...error.issues)
    else if (!(error instanceof Enough)) throw error
  }
  // The first is the one that `parse` throws, wherever it stands.
  const sources = [...new Set(issues.map((issue) => issue.source))]
  const rest = issues
    .splice(1)
    .sort(
      (a, b) =>
        sources.indexOf(a.source) - sources.indexOf(b.source) ||
        Number(a.location?.offset) - Number(b.location?.offset),
    )
  return { root, issues: [...issues, ...rest].slice(0, MOST_ISSUES) }
}

/** Makes a format's `diagnose`. */
export function diagnoser<Options extends ReadOptions>(
  syntax: Syntax<Options>,
  recovery: Recovery<Options> = {},
): Diagnose<Options> {
  return (input, given) => {
    const options = { ...given } as Options
    let source: Source | undefined
    try {
      source = toSource(input, options)
      readData(syntax.read, source, options)
      return []
    } catch (error) {
      if (!(error instanceof CfgError) || error.code === 'invalid-argument') throw error
      const { issues } = source ? readForgiving(syntax, recovery, source, options) : error
      return [...(issues.length ? issues : error.issues)]
    }
  }
}
