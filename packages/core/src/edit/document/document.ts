import { CfgError, invalidArgument } from '../../base/errors/error.js'
import type { Issue } from '../../base/errors/issue.js'
import { guardStack } from '../../base/errors/limits.js'
import { duplicateKey } from '../../base/read/duplicates.js'
import { isCollection, type Node } from '../../base/read/node.js'
import type { Syntax } from '../../base/read/syntax.js'
import { toData } from '../../base/read/tree.js'
import { toSource } from '../../base/text/encoding.js'
import { indexed } from '../../base/text/indexed-source.js'
import type { Input, Range, ReadOptions } from '../../base/types/public.js'
import { type StandIn, Writing } from '../../base/write/writing.js'
import { writtenAs } from '../parsed/entries.js'
import { ParsedText } from '../parsed/parsed-text.js'
import { commentAt, commenting } from '../plan/comment-changes.js'
import {
  type Change,
  deleting,
  inserting,
  notFound,
  renaming,
  setting,
} from '../plan/entry-changes.js'
import { childAt, type Destination, follow, pathOf, type Route, routeTo } from '../plan/route.js'
import type { CfgDocument, DocumentPath, EntryLocation, ParseDocument } from '../plan/types.js'
import { snapshot } from '../plan/values.js'
import type { Editor } from '../splice/editor.js'
import { DocumentState } from './state.js'

class Document implements CfgDocument, StandIn {
  readonly #state: DocumentState

  constructor(state: DocumentState) {
    this.#state = state
  }

  get(path: DocumentPath = []): unknown {
    const { node } = this.#find(path)
    const { maps } = this.#state.last.options as { maps?: boolean }
    return node && guardStack(() => toData(node, !!maps))
  }

  locate(path: DocumentPath): EntryLocation | undefined {
    const { node, route } = this.#find(path)
    if (!node) return undefined
    this.#state.trailTo(route)
    const range = (start: number, end: number): Range => ({
      start: this.#state.source.locate(start),
      end: this.#state.source.locate(end),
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
    const [parent, node] = this.#state.trailTo(route).slice(-2) as [Node, Node]
    const taken = childAt(parent, key)
    if (!taken) return this.#change(route, renaming(key))
    const state = this.#state
    const [issue] = duplicateKey(key, state.placeOf(taken), state.placeOf(node)).issues
    throw new CfgError({ ...(issue as CfgError), path: pathOf(route) })
  }

  getComment(path: DocumentPath): string | undefined {
    const { route, node } = this.#find(path)
    return node && this.#state.ask(route, commentAt)
  }

  setComment(path: DocumentPath, text: string | undefined): this {
    const route = this.#existing(path)
    if (!route.length || (text !== undefined && typeof text !== 'string')) {
      throw invalidArgument('setComment needs the path of an entry, and text or undefined.')
    }
    return this.#change(route, commenting(text))
  }

  toString(): string {
    return this.#state.source.bom + this.#state.source.text
  }

  '~standsFor'(): { data: unknown; format: string } {
    const { root, syntax } = this.#state.last
    return { data: guardStack(() => toData(root, true)), format: syntax.name }
  }

  #find(path: DocumentPath): Destination & { node: Node | undefined } {
    const { root, syntax } = this.#state.last
    const { route, isUnmatched } = routeTo(root, path, syntax.traits, (node) =>
      this.#state.placeOf(node),
    )
    return {
      route,
      isUnmatched,
      node: isUnmatched ? undefined : follow(root, route, syntax.traits)[route.length],
    }
  }

  #missing({ route, isUnmatched }: Destination): CfgError {
    const place = this.#state.placeOf(this.#state.trailTo(route).at(-1) as Node)
    return isUnmatched
      ? notFound(place, route.slice(0, -1), 'no item matches the selector.')
      : notFound(place, route, 'there is no such entry.')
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
    const writing = new Writing(this.#state.last.options, pathOf(route))
    writing.adopt = this.#state.editor.adopt
    const resolved = writing.resolve(given)
    if (resolved === undefined)
      throw invalidArgument('set needs a value: use delete to remove one.')
    const value = this.#at(route, () => snapshot(writing, resolved, route.length + 1))
    // A selected directive is a row, however few its words.
    return typeof route.at(-1) === 'object' && !isCollection(value) ? [value] : value
  }

  #change(route: Route, change: Change, isInsertion?: boolean): this {
    this.#at(route, () => this.#state.change(route, change, isInsertion))
    return this
  }

  /** A writer's refusal has a path alone, and gets the place of the edit. */
  #at<T>(route: Route, work: () => T): T {
    try {
      return guardStack(work)
    } catch (error) {
      if (!(error instanceof CfgError) || error.code !== 'unrepresentable' || error.location)
        throw error
      const place = this.#state.placeOf(this.#state.trailTo(route).at(-1) as Node)
      throw new CfgError({ ...(error.issues[0] as Issue), ...place })
    }
  }
}

/** Opens a text that has been read already. Its nodes then belong to the document, which moves them. */
export const documentOf = (parsed: ParsedText, editor: Editor): CfgDocument =>
  new Document(new DocumentState(parsed, editor))

/** Makes a format's `parseDocument`. */
export function documentParser<Value, MapValue, Options extends ReadOptions>(
  syntax: Syntax<Options>,
  editor: Editor,
): ParseDocument<Value, MapValue, Options> {
  return ((input: Input, given?: Options) => {
    const options = { ...given }
    return documentOf(new ParsedText(syntax, options, indexed(toSource(input, options))), editor)
  }) as ParseDocument<Value, MapValue, Options>
}
