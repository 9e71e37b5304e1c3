/** A stretch of text, by its offsets. */
export interface Span {
  start: number
  end: number
}
