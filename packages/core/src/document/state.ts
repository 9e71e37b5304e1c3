import { CfgError } from '../errors/error.js'
import { guardStack, MAX_SIZE } from '../limits.js'
import type { Place } from '../read/duplicates.js'
import type { Node } from '../read/node.js'
import { Chunks } from '../text/chunks.js'
import { IndexedSource } from '../text/indexed-source.js'
import type { Source } from '../text/source.js'
import type { Change } from './changes.js'
import type { Editor } from './edit.js'
import { writtenAs } from './entries.js'
import { Excerpt, focusOf } from './excerpt.js'
import { graft } from './graft.js'
import { Habits } from './habits.js'
import type { Revision } from './revision.js'
import { follow, type Route } from './route.js'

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
  #revision: Revision
  /** The text, once an excerpt has been taken of it. */
  #chunks: Chunks | undefined
  /** The text in one piece, until the next graft. */
  #source: Source | undefined
  #habits: Habits | undefined

  constructor(
    revision: Revision,
    readonly editor: Editor,
  ) {
    this.#revision = revision
    this.#source = revision.source
  }

  /** The last whole reading. Grafts keep its data up to date, but not its text or places. */
  get last(): Revision {
    return this.#revision
  }

  get source(): Source {
    const { name, bom } = this.#revision.source
    this.#source ??= new IndexedSource((this.#chunks as Chunks).slice(0), name, bom)
    return this.#source
  }

  get #isGrafted(): boolean {
    return this.#source !== this.#revision.source
  }

  get whole(): Revision {
    if (this.#isGrafted) this.#adopt(this.#revision.withText(this.source.text))
    return this.#revision
  }

  /** The nodes along a route, with their true places. */
  trailTo(route: Route): Node[] {
    const revision = this.#revision
    const trail = follow(revision.root, route, revision.syntax.traits)
    if (this.#isGrafted)
      for (const node of trail) void revision.entryOf(writtenAs(node)[0] as Node).children
    return trail
  }

  placeOf(node: Node): Place {
    if (this.#isGrafted) this.#revision.top.settle()
    return this.source.place((writtenAs(node)[0] as Node).entry)
  }

  /** Asks something about the entry at `route`, of no more text than that needs. */
  ask<T>(route: Route, question: (revision: Revision, route: Route) => T): T {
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
      const room = Math.min(
        MOST_GROWTH,
        (this.#revision.options.maxSize ?? MAX_SIZE) - chunks.length,
      )
      const fits = after.source.text.length - part.excerpt.text.length <= room
      if (fits && graft(chunks, part.excerpt, part.route, part.read, after)) {
        this.#source = undefined
        return
      }
    }
    this.#adopt(change(this.whole, this.editor, route))
  }

  #adopt(revision: Revision): void {
    this.#revision = revision
    this.#source = revision.source
    this.#chunks = this.#habits = undefined
  }

  #excerpt(
    route: Route,
    isInsertion: boolean,
  ): { excerpt: Excerpt; read: Revision; route: Route } | undefined {
    const revision = this.#revision
    if (
      revision.text.length <= LARGE ||
      !route.length ||
      this.editor.needsWhole?.(revision.options as never)
    )
      return undefined
    const { top, root } = revision
    const trail = this.trailTo(route)
    const focus = focusOf(top, trail, route, this.editor, isInsertion)
    if (!focus) return undefined
    this.#chunks ??= new Chunks(revision.source.text)
    this.#habits ??= new Habits(() => {
      top.settle()
      return { text: this.source.text.replaceAll('\r', '\n'), root, top }
    })
    const excerpt = new Excerpt(this.#chunks, top, trail, focus)
    const read = excerpt.cuts.length
      ? unlessRefused(() => revision.withText(excerpt.text, this.#habits))
      : undefined
    const local = read && excerpt.routeIn(read, route)
    return local && { excerpt, read, route: local }
  }
}
