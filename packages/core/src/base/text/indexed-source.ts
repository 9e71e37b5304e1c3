import { detailsAt, type MistakeKind } from '../errors/details.js'
import type { Location } from '../types/public.js'
import { Source } from './source.js'

const LF = 10
const CR = 13
const STRIDE = 1024

/** A source that is asked for many places. Plain `parse` needs two at most, and bundles none of it. */
export class IndexedSource extends Source {
  /** The line number and line start at every STRIDE-th offset reached so far. */
  readonly #checkpoints: [line: number, start: number][] = [[1, 0]]

  override locate(at: number, kind?: MistakeKind): Location {
    const { text } = this
    const offset = Math.min(at, text.length)
    const nearest = Math.min(Math.floor(offset / STRIDE), this.#checkpoints.length - 1)
    let [line, start] = this.#checkpoints[nearest] as [number, number]
    for (let index = nearest * STRIDE; index < offset; ) {
      const code = text.charCodeAt(index++)
      if (code === LF || (code === CR && text.charCodeAt(index) !== LF)) {
        line++
        start = index
      }
      if (index % STRIDE === 0) this.#checkpoints[index / STRIDE] = [line, start]
    }
    const location = { line, column: offset - start + 1, offset }
    detailsAt.set(location, { text, kind })
    return location
  }
}

export const indexed = (source: Source): Source =>
  source instanceof IndexedSource ? source : new IndexedSource(source.text, source.name, source.bom)
