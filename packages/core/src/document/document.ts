import { commentAt, commenting } from '../comments/change.js'
import { CfgError, invalidArgument } from '../errors/error.js'
import { guardStack, MAX_SIZE } from '../limits.js'
import { duplicateKey } from '../read/duplicates.js'
import type { Node } from '../read/node.js'
import { toData } from '../read/tree.js'
import type { Syntax } from '../syntax.js'
import { toSource } from '../text/encoding.js'
import { Source } from '../text/source.js'
import type { Input, Range, ReadOptions } from '../types.js'
import { Writing } from '../write/writing.js'
import { type Change, deleting, inserting, notFound, renaming, setting } from './changes.js'
import type { Editor } from './edit.js'
import { writtenAs } from './entries.js'
import { Excerpt, focusOf } from './excerpt.js'
import { graft } from './graft.js'
import { Habits } from './habits.js'
import { Revision } from './revision.js'
import { childAt, type Destination, follow, pathOf, type Route, routeTo } from './route.js'
import type { CfgDocument, DocumentPath, EntryLocation, ParseDocument } from './types.js'
import { isCollection, snapshot } from './values.js'

/** Up to this length, reading the whole text again is as quick as reading an excerpt. */
const LARGE = 2048
/** An edit that adds more text than this is quicker to read whole than to graft. */
const MOST_GROWTH = 2 ** 16

class Document implements CfgDocument {
  readonly #editor: Editor
  /** The last whole reading. Grafts keep its nodes and entries true to `#source`, but not its text. */
  #revision: Revision
  #source: Source
  #habits: Habits | undefined

  constructor(editor: Editor, revision: Revision) {
    this.#editor = editor
    this.#revision = revision
    this.#source = revision.source
  }

  get(path: DocumentPath = []): unknown {
    const { node } = this.#find(path)
    const { maps } = this.#revision.options as { maps?: boolean }
    return node && guardStack(() => toData(node, !!maps))
  }

  locate(path: DocumentPath): EntryLocation | undefined {
    const { node } = this.#find(path)
    if (!node) return undefined
    const range = (start: number, end: number): Range => ({
      start: this.#source.locate(start),
      end: this.#source.locate(end),
    })
    const written = node.gathered ? writtenAs(node) : [node]
    const { start, keyStart, keyEnd } = written[0] as Node
    const value = range(start, (written.at(-1) as Node).end)
    return keyStart < 0 ? { value } : { key: range(keyStart, keyEnd), value }
  }

  set(path: DocumentPath, value: unknown): this {
    const route = this.#routeForValue(path)
    return this.#change(route, setting(this.#snapshot(route, value)))
  }

  insert(path: DocumentPath, value: unknown): this {
    const route = this.#routeForValue(path)
    if (!route.length || typeof route.at(-1) === 'string') {
      throw invalidArgument('insert needs a path that ends in an index: use set for a key.')
    }
    // A selector that picks nothing has no item to go before.
    if (typeof path.at(-1) === 'object') this.#existing(path)
    return this.#change(route, inserting(this.#snapshot(route, value)), true)
  }

  delete(path: DocumentPath, options?: { comments?: boolean | undefined }): boolean {
    const { route, node } = this.#find(path)
    if (!route.length)
      throw invalidArgument('delete needs a path: the whole document cannot be removed.')
    if (node) this.#change(route, deleting(!!options?.comments))
    return !!node
  }

  rename(path: DocumentPath, key: string): this {
    const route = this.#existing(path)
    if (typeof route.at(-1) !== 'string' || typeof key !== 'string') {
      throw invalidArgument('rename needs a path that ends in a key, and the new key as text.')
    }
    if (key === route.at(-1)) return this
    const [parent, node] = this.#follow(route).slice(-2) as [Node, Node]
    const taken = childAt(parent, key)
    if (!taken) return this.#change(route, renaming(key))
    const placeOf = (one: Node): ReturnType<Source['place']> =>
      this.#source.place((writtenAs(one)[0] as Node).entry)
    const [issue] = duplicateKey(key, placeOf(taken), placeOf(node)).issues
    throw new CfgError({ ...(issue as CfgError), path: pathOf(route) })
  }

  getComment(path: DocumentPath): string | undefined {
    const { route, node } = this.#find(path)
    if (!node) return undefined
    const part = this.#revision.source === this.#source ? undefined : this.#excerpt(route, false)
    return part ? commentAt(part.read, part.route) : commentAt(this.#whole(), route)
  }

  setComment(path: DocumentPath, text: string | undefined): this {
    const route = this.#existing(path)
    if (!route.length || (text !== undefined && typeof text !== 'string')) {
      throw invalidArgument('setComment needs the path of an entry, and text or undefined.')
    }
    return this.#change(route, commenting(text))
  }

  toString(): string {
    return this.#source.bom + this.#source.text
  }

  #follow(route: Route): Node[] {
    return follow(this.#revision.root, route, this.#revision.syntax.traits)
  }

  #find(path: DocumentPath): Destination & { node: Node | undefined } {
    const { root, syntax } = this.#revision
    const { route, isUnmatched } = routeTo(root, path, syntax.traits, this.#source)
    return { route, isUnmatched, node: isUnmatched ? undefined : this.#follow(route)[route.length] }
  }

  #missing({ route, isUnmatched }: Destination): CfgError {
    const last = (writtenAs(this.#follow(route).at(-1) as Node)[0] ?? this.#revision.root) as Node
    return isUnmatched
      ? notFound(this.#source, last, route.slice(0, -1), 'no item matches the selector.')
      : notFound(this.#source, last, route, 'there is no such entry.')
  }

  #existing(path: DocumentPath): Route {
    const found = this.#find(path)
    if (!found.node) throw this.#missing(found)
    return found.route
  }

  #routeForValue(path: DocumentPath): Route {
    const found = this.#find(path)
    if (found.route.length < path.length) throw this.#missing(found)
    return found.route
  }

  #snapshot(route: Route, given: unknown): unknown {
    const writing = new Writing(this.#revision.options, pathOf(route))
    const resolved = writing.resolve(given)
    if (resolved === undefined)
      throw invalidArgument('set needs a value: use delete to remove one.')
    const value = guardStack(() => snapshot(writing, resolved, route.length + 1))
    // A selected directive is a row, however few its words.
    return typeof route.at(-1) === 'object' && !isCollection(value) ? [value] : value
  }

  #whole(): Revision {
    if (this.#revision.source !== this.#source)
      this.#adopt(this.#revision.withText(this.#source.text))
    return this.#revision
  }

  #adopt(revision: Revision): void {
    this.#habits = undefined
    this.#revision = revision
    this.#source = revision.source
  }

  #excerpt(
    route: Route,
    isInsertion: boolean,
  ): { excerpt: Excerpt; read: Revision; route: Route } | undefined {
    const { text } = this.#source
    if (text.length <= LARGE || !route.length) return undefined
    const { top, root, syntax } = this.#revision
    const focus = focusOf(top, route, syntax.traits, this.#editor, isInsertion)
    if (!focus) return undefined
    this.#habits ??= new Habits(() => ({
      text: this.#source.text.replaceAll('\r', '\n'),
      root,
      top,
    }))
    const excerpt = new Excerpt(text, top, focus, syntax.traits)
    const read = excerpt.cuts.length
      ? unlessRefused(() => this.#revision.withText(excerpt.text, this.#habits))
      : undefined
    const local = read && excerpt.routeIn(read, root, route)
    return local && { excerpt, read, route: local }
  }

  /** Tries the change on an excerpt. Only the whole text can say that it cannot be made. */
  #change(route: Route, change: Change, isInsertion = false): this {
    const { text, name, bom } = this.#source
    const part = guardStack(() => this.#excerpt(route, isInsertion))
    const after = part && unlessRefused(() => change(part.read, this.#editor, part.route))
    if (after && after === part.read) return this
    const growth = after ? after.source.text.length - part.excerpt.text.length : Infinity
    const room = Math.min(MOST_GROWTH, (this.#revision.options.maxSize ?? MAX_SIZE) - text.length)
    const grafted =
      after && growth <= room ? graft(text, part.excerpt, part.route, part.read, after) : undefined
    if (grafted !== undefined) this.#source = new Source(grafted, name, bom)
    else this.#adopt(change(this.#whole(), this.#editor, route))
    return this
  }
}

function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** Makes a format's `parseDocument`. */
export function documentParser<Value, MapValue, Options extends ReadOptions>(
  syntax: Syntax<Options>,
  editor: Editor,
): ParseDocument<Value, MapValue, Options> {
  return ((input: Input, given?: Options) => {
    const options = { ...given }
    return new Document(editor, new Revision(syntax, options, toSource(input, options)))
  }) as ParseDocument<Value, MapValue, Options>
}
