import { lineEnd, markerPattern } from '../../base/text/lines.js'

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/

/** How the rest of a line with a mistake ends. */
export interface LineRest {
  /** Where to go on: at the end of the line, or at a bracket that closes an earlier one. */
  resume: number
  /** The brackets that it leaves open. */
  open: string[]
}

/** Skips from the start of a faulty entry or item to the end of the line of its mistake. */
export function skipFaulty(
  text: string,
  start: number,
  mistake: number,
  markers: readonly string[],
): LineRest {
  const end = lineEnd(text, Math.max(start, mistake))
  const part = text.slice(start, end)
  let marks = [
    ...part.matchAll(new RegExp(`${STRING.source}|${markerPattern(markers)}.*|["[\\]{}]`, 'g')),
  ]
  // With a quote missing, there is no telling what is inside one.
  if (marks.some(([mark]) => mark === '"')) marks = [...part.matchAll(/[[\]{}]/g)]
  const open: string[] = []
  for (const { 0: mark, index } of marks) {
    if (mark === '[' || mark === '{') open.push(mark)
    else if ((mark === ']' || mark === '}') && !open.pop() && index)
      return { resume: start + index, open }
  }
  return { resume: end, open }
}
