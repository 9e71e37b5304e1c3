import { CfgError } from '../../base/errors/error.js'
import { guardStack, MAX_SIZE } from '../../base/errors/limits.js'
import type { Place } from '../../base/read/duplicates.js'
import type { Node } from '../../base/read/node.js'
import { IndexedSource } from '../../base/text/indexed-source.js'
import type { Source } from '../../base/text/source.js'
import { writtenAs } from '../parsed/entries.js'
import { FileStyle } from '../parsed/file-style.js'
import type { ParsedText } from '../parsed/parsed-text.js'
import type { Change } from '../plan/entry-changes.js'
import { follow, type Route } from '../plan/route.js'
import type { Editor } from '../splice/editor.js'
import { Chunks } from './chunks.js'
import { Excerpt, focusOf } from './excerpt.js'
import { graft } from './graft.js'

/** Up to this length, reading the whole text again is as quick as reading an excerpt. */
const LARGE = 2048
/** An edit that adds more text than this is quicker to read whole than to graft. */
const MOST_GROWTH = 65_536

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** A document's current text and nodes. A large one is changed through excerpts. */
export class DocumentState {
  #parsed: ParsedText
  /** The text, once an excerpt has been taken of it. */
  #chunks: Chunks | undefined
  /** The text in one piece, until the next graft. */
  #source: Source | undefined
  #style: FileStyle | undefined

  constructor(
    parsed: ParsedText,
    readonly editor: Editor,
  ) {
    this.#parsed = parsed
    this.#source = parsed.source
  }

  /** The last whole reading. Grafts keep its data up to date, but not its text or places. */
  get last(): ParsedText {
    return this.#parsed
  }

  get source(): Source {
    const { name, bom } = this.#parsed.source
    this.#source ??= new IndexedSource((this.#chunks as Chunks).slice(0), name, bom)
    return this.#source
  }

  get #isGrafted(): boolean {
    return this.#source !== this.#parsed.source
  }

  get whole(): ParsedText {
    if (this.#isGrafted) this.#adopt(this.#parsed.withText(this.source.text))
    return this.#parsed
  }

  /** The nodes along a route, with their true places. */
  trailTo(route: Route): Node[] {
    const parsed = this.#parsed
    const trail = follow(parsed.root, route, parsed.syntax.traits)
    if (this.#isGrafted)
      for (const node of trail) void parsed.entryOf(writtenAs(node)[0] as Node).children
    return trail
  }

  placeOf(node: Node): Place {
    if (this.#isGrafted) this.#parsed.top.settle()
    return this.source.place((writtenAs(node)[0] as Node).entry)
  }

  /** Asks something about the entry at `route`, of no more text than that needs. */
  ask<T>(route: Route, question: (parsed: ParsedText, route: Route) => T): T {
    const part = this.#isGrafted ? this.#excerpt(route, false) : undefined
    return part ? question(part.read, part.route) : question(this.whole, route)
  }

  /** Tries the change on an excerpt first. Only the whole text can say that it cannot be made. */
  change(route: Route, change: Change, isInsertion = false): void {
    const part = guardStack(() => this.#excerpt(route, isInsertion))
    const after = part && unlessRefused(() => change(part.read, this.editor, part.route))
    if (after === part?.read && after) return
    if (after) {
      const chunks = this.#chunks as Chunks
      const room = Math.min(MOST_GROWTH, (this.#parsed.options.maxSize ?? MAX_SIZE) - chunks.length)
      const fits = after.source.text.length - part.excerpt.text.length <= room
      if (fits && graft(chunks, part.excerpt, part.route, part.read, after)) {
        this.#source = undefined
        return
      }
    }
    this.#adopt(change(this.whole, this.editor, route))
  }

  #adopt(parsed: ParsedText): void {
    this.#parsed = parsed
    this.#source = parsed.source
    this.#chunks = this.#style = undefined
  }

  #excerpt(
    route: Route,
    isInsertion: boolean,
  ): { excerpt: Excerpt; read: ParsedText; route: Route } | undefined {
    const parsed = this.#parsed
    if (
      parsed.text.length <= LARGE ||
      !route.length ||
      parsed.reading.borrows ||
      this.editor.needsWhole?.(parsed.options as never)
    )
      return undefined
    const { top, root } = parsed
    const trail = this.trailTo(route)
    const focus = focusOf(top, trail, route, this.editor, isInsertion)
    if (!focus) return undefined
    this.#chunks ??= new Chunks(parsed.source.text)
    this.#style ??= new FileStyle(() => {
      top.settle()
      return { text: this.source.text.replaceAll('\r', '\n'), root, top, markers: parsed.markers }
    })
    const excerpt = new Excerpt(this.#chunks, top, trail, focus)
    const read = excerpt.cuts.length
      ? unlessRefused(() => parsed.withText(excerpt.text, this.#style))
      : undefined
    const local = read && excerpt.routeIn(read, route)
    return local && { excerpt, read, route: local }
  }
}
