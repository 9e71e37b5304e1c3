import { countUpTo, type Entry } from '@cfg/core/internal'
import type { Span } from '@cfg/core/internal-kit'
import { beside, isUrl } from '@cfg/interop/internal'
import {
  type DocumentLink,
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type Position,
  type SelectionRange,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver'
import type { Abilities } from '../abilities.js'
import type { Checked } from '../check.js'
import type { Document } from '../document.js'
import { joinUri } from '../files.js'

/** An outline longer than this is of no use, and slows the editor down. */
const MOST_SYMBOLS = 20_000

const KINDS: Record<string, SymbolKind> = {
  string: SymbolKind.String,
  number: SymbolKind.Number,
  bigint: SymbolKind.Number,
  boolean: SymbolKind.Boolean,
}

function kindOf(value: unknown): SymbolKind {
  if (value instanceof Map) return SymbolKind.Object
  return Array.isArray(value)
    ? SymbolKind.Array
    : value === null
      ? SymbolKind.Null
      : (KINDS[typeof value] ?? SymbolKind.Constant)
}

export function symbols(
  document: Document,
  { nestedSymbols, symbolKinds }: Abilities,
): DocumentSymbol[] | SymbolInformation[] {
  // An editor that lists no kinds knows those up to `Array`.
  const known = (kind: SymbolKind): SymbolKind =>
    (symbolKinds?.includes(kind) ?? kind <= SymbolKind.Array) ? kind : SymbolKind.Property
  const { text, syntax } = document
  let count = 0
  const within = ({ children }: Entry): DocumentSymbol[] =>
    children.flatMap((entry, index): DocumentSymbol | [] => {
      const { keyStart, keyEnd, value, start, end } = entry.node
      const isKeyed = keyStart >= 0
      if ((syntax.traits.rows && !isKeyed) || ++count > MOST_SYMBOLS) return []
      const name = isKeyed
        ? text.slice(keyStart, keyEnd).replace(/\s+/g, ' ').trim() || '""'
        : `${index}`
      const hasLine = !(value instanceof Map || Array.isArray(value)) || syntax.traits.rows
      return {
        name,
        detail: hasLine
          ? text.slice(start, Math.min(end, start + 60)).replace(/\s*\{?[\r\n].*/s, '')
          : undefined,
        kind: known(kindOf(value)),
        range: document.rangeOf(entry),
        selectionRange: document.rangeOf(
          isKeyed ? { start: keyStart, end: keyEnd } : { start: entry.start, end: entry.start },
        ),
        children: within(entry),
      }
    })
  const flat = (all: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    all.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, containerName, location: { uri: document.uri, range } },
      ...flat(children, name),
    ])
  const tree = document.structure ? within(document.structure.top) : []
  return nestedSymbols ? tree : flat(tree)
}

export function folds(document: Document): FoldingRange[] {
  const { top, comments = [] } = document.structure ?? {}
  const lineOf = (offset: number): number => document.positionAt(offset).line
  const found: FoldingRange[] = []
  function visit(entry: Entry): void {
    const startLine = lineOf(entry.start)
    // A closing bracket stays in sight.
    const isClosed = /^[\r\n][ \t]*[\]}]$/.test(
      /[\r\n][^\r\n]*$/.exec(
        document.text.slice(Math.max(entry.start, entry.end - 200), entry.end),
      )?.[0] ?? '',
    )
    const endLine = lineOf(entry.end) - Number(isClosed)
    if (endLine <= startLine) return
    if (found.at(-1)?.startLine !== startLine) found.push({ startLine, endLine })
    for (const child of entry.children) visit(child)
  }
  for (const entry of top?.children ?? []) visit(entry)

  const blocks: FoldingRange[] = []
  for (const { start } of comments) {
    const { line, character } = document.positionAt(start)
    if (document.text.slice(Math.max(0, start - character), start).trim()) continue
    const last = blocks.at(-1)
    if (last?.endLine === line - 1) last.endLine = line
    else blocks.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment })
  }
  return [...found, ...blocks.filter(({ startLine, endLine }) => endLine > startLine)]
}

export function selection(document: Document, position: Position): SelectionRange {
  const offset = document.offsetAt(position)
  const spans: Span[] = [{ start: 0, end: document.text.length }]
  const holds = ({ start, end }: Span): boolean => start <= offset && offset <= end
  for (let entry = document.structure?.top; entry; ) {
    entry = entry.children[countUpTo(entry.children, offset) - 1]
    if (!entry || !holds(entry)) break
    const { keyStart, keyEnd, start, end } = entry.node
    spans.push(
      entry,
      ...[
        { start: keyStart, end: keyEnd },
        { start, end },
      ]
        .filter(holds)
        .slice(0, 1),
    )
  }
  return spans.reduce<SelectionRange | undefined>((parent, span, index) => {
    const outer = spans[index - 1]
    const isSame = outer?.start === span.start && outer.end === span.end
    return isSame ? parent : { range: document.rangeOf(span), parent }
  }, undefined) as SelectionRange
}

export function links({ document, path, files }: Checked): DocumentLink[] {
  const named = (document.structure?.files ?? [])
    .filter(({ name }) => !name.startsWith('~'))
    .map(({ start, end, name }) => ({ start: start + 1, end: end - 1, target: beside(path, name) }))
  const { schemaLine } = document
  const start = schemaLine?.place.location?.offset ?? 0
  if (schemaLine)
    named.unshift({ start, end: start + schemaLine.length, target: schemaLine.target })
  return named
    .filter(({ target }) => !isUrl(target) || /^https?:/.test(target))
    .map((link) => ({
      range: document.rangeOf(link),
      target: isUrl(link.target) ? link.target : joinUri(files.origin, link.target),
    }))
}
