import type { Format, ParseOptions } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import { CfgError, type Issue, type Schema } from '@cfg/core'
import {
  describe,
  type Entry,
  entryTree,
  findComments,
  firstEol,
  indexed,
  ParsedText,
  readForgiving,
  type Shape,
} from '@cfg/core/internal'
import {
  type Descriptor,
  type Node,
  type Span,
  type Syntax,
  toSource,
} from '@cfg/core/internal-kit'
import type { SchemaName } from '@cfg/interop/internal'
import type { Range, TextEdit } from 'vscode-languageserver'
import { type Position, TextDocument } from 'vscode-languageserver-textdocument'

/** What stands where in a text, as far as it could be read. */
export interface Structure {
  top: Entry
  comments: readonly Span[]
  statements: readonly Span[]
  files: readonly (Span & { name: string })[]
}

/** Features are about one script's own text, so each import is taken to be empty. */
const ALONE: ParseOptions = { resolve: (source) => ({ source: `import ${source}`, input: '' }) }

export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** One version of an open document. Offsets are those of core: they start after a byte-order mark. */
export class Document {
  /** Without its byte-order mark. */
  readonly text: string
  readonly syntax: Syntax<ParseOptions>
  schema: Schema | undefined
  /** Where its own first lines name its schema. */
  schemaLine: SchemaName | undefined
  readonly #descriptor: Descriptor<ParseOptions>
  readonly #bom: number
  #lines: TextDocument | undefined
  #structure: Structure | undefined | null = null

  constructor(
    readonly uri: string,
    readonly saved: string,
    readonly format: Format,
  ) {
    this.#bom = Number(saved.startsWith('\ufeff'))
    this.text = saved.slice(this.#bom)
    this.#descriptor = parts[format.name].descriptor
    this.syntax = this.#descriptor.syntax
  }

  get shape(): Shape | undefined {
    return this.schema && describe(this.schema, {}).shape
  }

  get structure(): Structure | undefined {
    if (this.#structure === null)
      this.#structure = unlessRefused(() => this.#whole()) ?? unlessRefused(() => this.#broken())
    return this.#structure
  }

  /** Reads a text in this format as far as it can. */
  read(text: string): { root: Node | undefined; issues: Issue[] } {
    const source = unlessRefused(() => toSource(`\ufeff${text}`, {}))
    return source
      ? readForgiving(this.syntax, this.#descriptor.recovery, source, ALONE)
      : { root: undefined, issues: [] }
  }

  offsetAt(position: Position): number {
    return Math.max(0, this.#text.offsetAt(position) - this.#bom)
  }

  positionAt(offset: number): Position {
    return this.#text.positionAt(offset + this.#bom)
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) }
  }

  /** An edit whose line ends are the document's. */
  edit(span: Span, text: string): TextEdit {
    return { range: this.rangeOf(span), newText: text.replace(/\r\n?|\n/g, firstEol(this.text)) }
  }

  get #text(): TextDocument {
    this.#lines ??= TextDocument.create(this.uri, this.format.name, 0, this.saved)
    return this.#lines
  }

  #whole(): Structure {
    const { ownSyntax: syntax = this.syntax } = this.#descriptor
    const { top, comments, root } = new ParsedText(syntax, {}, indexed(toSource(this.saved, {})))
    return { statements: [], files: [], ...syntax.comments.scan?.(root), top, comments }
  }

  #broken(): Structure | undefined {
    const { root } = this.read(this.text)
    if (!root) return undefined
    const top = entryTree(root)
    const comments = findComments(
      `${this.text.replaceAll('\r', '\n')}\n`,
      () => top,
      this.syntax.comments,
    )
    return { top, comments, statements: [], files: [] }
  }
}
