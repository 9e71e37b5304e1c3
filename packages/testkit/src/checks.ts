import { type CfgDocument, CfgError, type Path } from '@cfg/core'
import { expect } from 'vitest'
import { COMMENT_MARKER } from './documents.js'
import { type Change, changed, pathsIn } from './edits.js'
import type { Plain, Profile } from './profile.js'

const MAPS = { maps: true }

const linesOf = (text: string): string[] => text.replace(/^\ufeff/, '').split(/\r\n?|\n/)

/** The text, or the refusal. Any other error fails the test. */
export function tryWrite({ api }: Profile, data: Plain, layout?: object): string | CfgError {
  try {
    return api.stringify(data, layout)
  } catch (error) {
    if (error instanceof CfgError && error.code === 'unrepresentable' && error.path) return error
    throw error
  }
}

/** Law 1. */
export function checkRoundTrip(profile: Profile, text: string): void {
  const data = profile.api.parse(text, MAPS)
  const written = tryWrite(profile, data)
  if (typeof written === 'string') expect(profile.api.parse(written, MAPS)).toEqual(data)
  else if (!profile.mayRefuse?.(written.reason)) throw written
}

/** Law 4. */
export function checkLossless({ api }: Pick<Profile, 'api'>, text: string): void {
  const document = api.parseDocument(text)
  expect(document.toString()).toBe(text)
  expect(document.get()).toEqual(api.parse(text))
}

/** Law 6. */
export function checkFormat({ api }: Pick<Profile, 'api'>, text: string): void {
  const formatted = api.format(text)
  const inOrder = (input: string): unknown => pathsIn(api.parse(input, MAPS))
  expect(inOrder(formatted)).toEqual(inOrder(text))
  const comments = (input: string): string[] => [...(input.match(COMMENT_MARKER) ?? [])].sort()
  expect(comments(formatted)).toEqual(comments(text))
  expect(api.format(formatted)).toBe(formatted)
}

/** The numbers of the lines that an edit at `path` may touch. */
function linesOfEntry(document: CfgDocument, text: string, path: Path): Set<number> {
  const touched = new Set<number>()
  const existing = document.get(path)
  for (const [inner] of existing === undefined ? [] : pathsIn(existing, path)) {
    const { key, value } = document.locate(inner) as NonNullable<ReturnType<CfgDocument['locate']>>
    for (let line = (key ?? value).start.line; line <= value.end.line; line++) touched.add(line)
  }
  // A parent's own lines change when it is written on one line, or gains or loses its last child.
  for (let length = 0; length <= path.length; length++) {
    const parent = path.slice(0, length)
    const place = document.locate(parent)
    if (!place) break
    const { start, end } = place.value
    if (length || start.line === end.line) touched.add(start.line)
    const isNearest = length >= path.length - 1 || !document.locate(path.slice(0, length + 1))
    if (length && isNearest) touched.add(end.line)
    // An entry's own mark, such as a dash, may stand some lines above the rest of it.
    const first = (place.key ?? place.value).start.line
    const lines = linesOf(text).slice(0, first - 1)
    const above = lines.findLastIndex((line) => !/^\s*(#|$)/.test(line))
    const hasMark = length >= path.length - 1 && /(^\s*-|>)\s*(#.*)?$/.test(lines[above] ?? '')
    for (let line = above + 1; hasMark && line < first; line++) touched.add(line)
  }
  // The item before may gain or lose a comma.
  for (const [index, step] of path.entries()) {
    const isEdited = index === path.length - 1 || !document.locate(path.slice(0, index + 1))
    const before =
      isEdited && typeof step === 'number' && document.locate([...path.slice(0, index), step - 1])
    if (before) touched.add(before.value.end.line)
  }
  return touched
}

/** Law 5. It returns whether the edit was made. */
export function checkEdit(profile: Profile, document: CfgDocument, change: Change): boolean {
  const { path, value } = change
  const before = document.toString()
  const expected = changed(document.get(), change)
  const touched = linesOfEntry(document, before, path)
  // A table that is written in several places has comments inside it that `locate` does not cover.
  const mayBeSpread =
    profile.isFraming &&
    document.get(path) instanceof Map &&
    before.split(/[^\p{L}\p{N}_-]+/u).filter((word) => word === path.at(-1)).length !== 1
  try {
    if (value === undefined) expect(document.delete(path)).toBe(true)
    else document.set(path, value)
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    expect(document.toString()).toBe(before)
    const isWritable = typeof tryWrite(profile, expected) === 'string'
    if (isWritable && !profile.mayRefuse?.(error.reason, path)) throw error
    return false
  }

  const after = document.toString()
  const { blur = (data: Plain): Plain => data } = profile
  expect(blur(profile.api.parse(after, MAPS))).toEqual(blur(profile.settle(expected)))
  expect(document.get()).toEqual(profile.api.parse(after, MAPS))
  if (before.startsWith('\ufeff')) expect(after[0]).toBe('\ufeff')
  if (!path.length) return true

  // A stray mark that comes to stand first is the document's byte-order mark.
  const unmarked = (text: string): string[] =>
    linesOf(text).map((line) => line.replace(/^\ufeff+/, ''))
  const kept = unmarked(after)
  let cursor = 0
  for (const [index, line] of unmarked(before).entries()) {
    if (!line || touched.has(index + 1) || profile.isFraming?.(line, before, after)) continue
    if (mayBeSpread && /^\s*(#|\/\/|$)/.test(line)) continue
    cursor = kept.indexOf(line, cursor) + 1
    expect(cursor, `line ${index + 1} is gone from\n${after}`).toBeGreaterThan(0)
  }
  return true
}

/** Law 7. It returns whether the text parses. */
export function checkOutcome({ api }: Pick<Profile, 'api'>, text: string): boolean {
  try {
    api.parse(text)
    return true
  } catch (error) {
    if (!(error instanceof CfgError)) throw error
    const { line = 0, column = 0, offset = -1 } = error.location ?? {}
    const lines = linesOf(
      text
        .replace(/^\ufeff/, '')
        .slice(0, offset)
        .replace(/^\ufeff/, ' '),
    )
    expect(offset).toBeGreaterThanOrEqual(0)
    expect(offset).toBeLessThanOrEqual(text.length)
    expect([line, column]).toEqual([lines.length, (lines.at(-1) as string).length + 1])
    expect(error.report()).toContain('^')
    return false
  }
}
