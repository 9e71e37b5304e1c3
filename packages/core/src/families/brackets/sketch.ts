import type { Layout } from '../../edit/layout/layout.js'
import { type BracketStyle, onOneLine } from './write.js'

/** An entry, statement or array item. */
interface Item {
  start: number
  /** The end of its text so far: up to the opening bracket, if it has one. */
  end: number
  text: string
  /** Comments from between its tokens, which move above it. */
  comments: string[]
  children?: Item[]
  /** The offset of the closing bracket. */
  close?: number
}

/** Collects the tokens that a reader of a free-form format reports, and lays them out. */
export class Sketch {
  readonly #layout: Layout
  readonly #top: Item[] = []
  readonly #open: Item[] = []
  #current: Item | undefined

  constructor(layout: Layout) {
    this.#layout = layout
  }

  /** A token that more of the same item follows. `text` is its canonical spelling. */
  lead(start: number, end: number, text: string): Item {
    let item = this.#current
    if (item) {
      for (const comment of this.#layout.comments(item.end, start)) item.comments.push(comment)
      item.text += text
      item.end = end
    } else {
      item = this.#current = { start, end, text, comments: [] }
      ;(this.#open.at(-1)?.children ?? this.#top).push(item)
    }
    return item
  }

  /** The token that ends an item. */
  last(start: number, end: number, text: string): void {
    this.lead(start, end, text)
    this.#current = undefined
  }

  open(offset: number, bracket: '[' | '{'): void {
    const item = this.lead(offset, offset + 1, bracket)
    item.children = []
    this.#open.push(item)
    this.#current = undefined
  }

  close(offset: number): void {
    ;(this.#open.pop() as Item).close = offset
  }

  print(style: BracketStyle): void {
    this.#layout.unit = style.unit || this.#layout.unit
    for (const item of this.#top) this.#print(item, style, '', '')
  }

  #print(item: Item, style: BracketStyle, indent: string, after: string): void {
    const { start, end, text, children, close } = item
    const put = (to: number, line: string): void => {
      this.#layout.put(start, to, indent, line)
      this.#layout.putAbove(item.comments)
    }
    if (!children || close === undefined) {
      put(end, text + after)
      return
    }
    const isArray = text.endsWith('[')
    const line = this.#oneLine(item, children, close, indent.length + text.length - 1, isArray)
    if (line) {
      put(close + 1, text.slice(0, -1) + line + after)
      return
    }
    const inner = indent + style.unit
    put(end, text)
    for (const child of children) this.#print(child, style, inner, isArray ? style.separator : '')
    this.#layout.put(close, close + 1, indent, (isArray ? ']' : '}') + after, inner)
  }

  #oneLine(
    item: Item,
    children: Item[],
    close: number,
    used: number,
    isArray: boolean,
  ): string | undefined {
    if (children.length && !isArray) return undefined
    let cursor = item.end
    for (const child of children) {
      if (child.children || this.#layout.isEventful(cursor, child.start)) return undefined
      cursor = child.end
    }
    if (this.#layout.isEventful(cursor, close)) return undefined
    return isArray
      ? onOneLine(
          children.map((child) => child.text),
          used,
        )
      : '{}'
  }
}
