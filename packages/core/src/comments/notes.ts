import type { Entry } from '../document/entries.js'
import { trimEnd } from '../text/characters.js'
import { breaksIn } from '../text/lines.js'
import { countUpTo } from '../text/search.js'
import type { Path } from '../types.js'
import { commentsFor } from './find.js'
import { type Comment, isAboutFile } from './owners.js'

/** A comment apart from its text, on its way to another format. */
export interface Note {
  words: string
  /** One of nobody's is `apart`, and stands before the entry at `path`, or else at an end of the file. */
  place: 'above' | 'end' | 'apart' | 'opening' | 'closing'
  path: Path
  /** A blank line stands between it and the comment before. */
  startsBlock: boolean
  /** It means something only with no space after its marker. */
  isTight: boolean
}

/** The comments of a text as notes. `paths` has the entries that are data. */
export function toNotes(
  saved: string,
  comments: readonly Comment[],
  paths: ReadonlyMap<Entry, Path>,
  wordsOf: (comment: string) => string,
): Note[] {
  const entries = [...paths.keys()].filter(({ holder }) => holder).sort((a, b) => a.start - b.start)
  return comments.map(({ start, end, owner, place }, index): Note => {
    const text = saved.slice(start, trimEnd(saved, start, end))
    const note = {
      words: wordsOf(text),
      startsBlock: breaksIn(saved, comments[index - 1]?.end ?? start, start) > 1,
      isTight: isAboutFile(text, !start),
    }
    const path = owner && paths.get(owner)
    if (path?.length) return { ...note, path, place: place === 'end' ? 'end' : 'above' }
    const before = countUpTo(entries, start)
    const next = entries[before]?.innermost
    if (before && next) return { ...note, path: paths.get(next) ?? [], place: 'apart' }
    return { ...note, path: [], place: before ? 'closing' : 'opening' }
  })
}

/** Where notes go in a text, as its comments. `''` is a blank line. */
export interface Placement {
  opening: string[]
  closing: string[]
  above: Map<Entry, string[]>
  end: Map<Entry, string>
  /** How many notes have no place. */
  lost: number
}

export function placeNotes(
  notes: readonly Note[],
  marker: string,
  entryAt: (path: Path) => Entry | undefined,
  takesEnd: (entry: Entry) => boolean,
): Placement {
  const placement: Placement = {
    opening: [],
    closing: [],
    above: new Map(),
    end: new Map(),
    lost: 0,
  }
  const apart = new Map<Entry, string[]>()
  const listIn = (lists: Map<Entry, string[]>, entry: Entry): string[] =>
    lists.get(entry) ?? (lists.set(entry, []).get(entry) as string[])

  for (const { words, place, path, startsBlock, isTight } of notes) {
    const lines = isTight ? [marker + words] : commentsFor(words, marker)
    const entry = path.length ? entryAt(path) : undefined
    const isOwned = place === 'above' || place === 'end'
    if (!isOwned) {
      const block = entry
        ? listIn(apart, entry)
        : placement[place === 'opening' ? place : 'closing']
      block.push(...(startsBlock && block.length ? [''] : []), ...lines)
    } else if (!entry) placement.lost++
    else if (place === 'end' && !lines[1] && !placement.end.has(entry) && takesEnd(entry)) {
      placement.end.set(entry, lines[0] as string)
    } else listIn(placement.above, entry).push(...commentsFor(words, marker))
  }
  for (const [entry, block] of apart) listIn(placement.above, entry).unshift('', ...block, '')
  return placement
}
