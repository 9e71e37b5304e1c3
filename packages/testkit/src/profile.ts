import type { CfgDocument, Input, Path, ReadOptions } from '@cfg/core'
import { SYNTAX } from '@cfg/core/internal'
import type { Syntax } from '@cfg/core/internal-kit'
import fc from 'fast-check'

/** Data with dictionaries as `Map`s. */
export type Plain = unknown

/** The functions that every format has. */
export interface Api {
  parse(input: Input, options?: { maps?: boolean }): unknown
  stringify(value: unknown, options?: object): string
  parseDocument(input: Input, options?: { maps?: boolean }): CfgDocument
  /** Without it, the laws of `format` are left out. */
  format?(input: Input, options?: object): string
  diagnose(input: Input): unknown[]
  decode: unknown
  /** For a dialect, such as JSONC. By default it is the one that `decode` carries. */
  syntax?: Syntax<ReadOptions>
}

export const syntaxOf = (api: Api): Syntax<ReadOptions> => api.syntax ?? Object(api.decode)[SYNTAX]

/** What the laws need to know about a format. It is written from the rules, not from the code. */
export interface Profile {
  api: Api
  /** Documents' data that the format must be able to write. */
  data: fc.Arbitrary<Plain>
  /** Keys and values that may go anywhere an edit can put them. */
  key: fc.Arbitrary<string>
  value: fc.Arbitrary<Plain>
  /** Options of `stringify` that change the layout. */
  layouts: object[]
  /** What data reads back as: the losses of law 3. */
  settle(data: Plain): Plain
  /** Further losses of an edit, which may leave a list spelled by repetition. */
  blur?(data: Plain): Plain
  /** A lone value also counts as a list of one. */
  loneIsList?: boolean
  /** Marks that start a comment, on a line of its own and after a line's content. */
  comments: string[]
  takesComment?(line: string): boolean
  /** Another legal indentation for a line. `odd` differs from line to line, `margin` does not. */
  reindent(line: string, odd: string, margin: string): string
  /** The line ends that the format has. Default: LF, CRLF and CR. */
  eols?: string[]
  /** Whether a comment or a blank line may go above the line at `index`. By default it may. */
  takesLineAbove?(lines: string[], index: number): boolean
  /** A line without the marks that a documented rule lets a neighbour's edit change, such as a comma. */
  ownPart?(line: string): string
  /** Keys fall into groups that cannot trade places, as TOML's pairs and sections. */
  groupsKeys?: boolean
  /** Documents in spellings that `stringify` never writes. */
  handwritten: string[]
  /** Whether a refusal is one that the laws allow. */
  mayRefuse?(reason: string, path?: Path): boolean
}

export function dictOf(
  key: fc.Arbitrary<string>,
  value: fc.Arbitrary<Plain>,
): fc.Arbitrary<Map<string, Plain>> {
  return fc.array(fc.tuple(key, value), { maxLength: 4 }).map((entries) => new Map(entries))
}

/** Scalars, lists and dictionaries, a few levels deep. */
export function treeOf(
  key: fc.Arbitrary<string>,
  scalar: fc.Arbitrary<Plain>,
  depth = 3,
): fc.Arbitrary<Plain> {
  if (!depth) return scalar
  const child = treeOf(key, scalar, depth - 1)
  return fc.oneof(scalar, scalar, fc.array(child, { maxLength: 3 }), dictOf(key, child))
}
