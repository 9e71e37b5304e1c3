import type { Path } from '@cfg/core'
import { markerPattern } from '@cfg/core/internal'
import { type Node, readTree, toSource } from '@cfg/core/internal-kit'
import { type Api, syntaxOf } from './profile.js'

/** One entry in a text, as the reader found it. Lines count from 0. */
export interface Written {
  /** A key of a format that repeats keys always has an index after it here. */
  place: Path
  /** The path that a document takes for it. */
  path: Path
  node: Node
  holder: Written | undefined
  first: number
  last: number
  column: number
  /** A parameter on its directive's line. */
  isWord: boolean
}

export const linesOf = (text: string): string[] => text.replace(/^\ufeff/, '').split(/\r\n?|\n/)

/** A pattern with the format's comment markers between `before` and `after`. */
export const aroundMarker = (api: Api, before: string, after = '', flags = ''): RegExp =>
  new RegExp(before + markerPattern(syntaxOf(api).comments.markers) + after, flags)

export const startsWith = (path: Path, start: Path): boolean =>
  start.every((step, index) => step === path[index])

/** Every entry of a text, holders first. It asks the reader alone, and nothing that edits. */
export function writtenIn(api: Api, text: string): Written[] {
  const { read, traits } = syntaxOf(api)
  const found: Written[] = []
  const note = (node: Node, place: Path, path: Path, holder?: Written): Written => {
    const { line, column } = node.source.locate(node.entry)
    const last = node.source.locate(node.end).line - 1
    const isWord = !!traits.rows && node.keyStart < 0
    found.push({ place, path, node, holder, first: line - 1, last, column: column - 1, isWord })
    return found.at(-1) as Written
  }
  function visit(node: Node, place: Path, path: Path, holder?: Written): void {
    const own = note(node, place, path, holder)
    // The places of an array of tables are those of its items.
    for (const other of (!(node.gathered && traits.typed) && node.others) || [])
      note(other, place, path, holder)
    const { value } = node
    if (Array.isArray(value)) {
      for (const [index, item] of value.entries())
        visit(item, [...place, index], [...path, index], own)
    }
    for (const [key, child] of value instanceof Map ? (value as Map<string, Node>) : []) {
      if (!traits.missingIsEmpty || child.keyStart < 0)
        visit(child, [...place, key], [...path, key], own)
      else if (!child.gathered) visit(child, [...place, key, 0], [...path, key], own)
      else {
        for (const [index, repeat] of (child.value as Node[]).entries()) {
          visit(repeat, [...place, key, index], [...path, key, index], own)
        }
      }
    }
  }
  visit(readTree(read, toSource(text, {}), {}), [], [])
  return found
}
