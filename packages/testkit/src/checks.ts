import { type CfgDocument, CfgError } from '@cfg/core'
import { expect } from 'vitest'
import { COMMENT_MARKER } from './documents.js'
import { type Change, changed, pathsIn } from './edits.js'
import { checkLines } from './lines.js'
import type { Plain, Profile } from './profile.js'
import { linesOf } from './written.js'

const MAPS = { maps: true }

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
  if (!api.format) return
  const formatted = api.format(text)
  const inOrder = (input: string): unknown => pathsIn(api.parse(input, MAPS))
  expect(inOrder(formatted)).toEqual(inOrder(text))
  const comments = (input: string): string[] => [...(input.match(COMMENT_MARKER) ?? [])].sort()
  expect(comments(formatted)).toEqual(comments(text))
  expect(api.format(formatted)).toBe(formatted)
}

/** What a document says after edits is what a new one would say of its text. */
export function checkUpToDate({ api }: Pick<Profile, 'api'>, document: CfgDocument): void {
  const fresh = api.parseDocument(document.toString(), MAPS)
  const view = (one: CfgDocument): string =>
    pathsIn(one.get())
      .map(([path]) => JSON.stringify([path, one.locate(path)]))
      .join('\n')
  expect(document.get()).toEqual(fresh.get())
  // A stray mark that comes to stand first is the document's byte-order mark.
  if (!fresh.toString().startsWith('\ufeff')) expect(view(document)).toBe(view(fresh))
}

/** Law 5. It returns whether the edit was made. */
export function checkEdit(profile: Profile, document: CfgDocument, change: Change): boolean {
  const { path, value } = change
  const before = document.toString()
  const expected = changed(document.get(), change)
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
  checkUpToDate(profile, document)
  if (before.startsWith('\ufeff')) expect(after[0]).toBe('\ufeff')
  if (path.length) checkLines(profile, before, after, change)
  return true
}

/** Law 8, on every path. */
export function checkSetToSame({ api }: Pick<Profile, 'api'>, text: string): void {
  for (const maps of [true, false]) {
    const document = api.parseDocument(text, { maps })
    for (const [path] of pathsIn(api.parse(text, MAPS))) {
      expect(document.set(path, document.get(path)).toString()).toBe(text)
    }
  }
}

/** Law 10, for each ancestor of one scalar. */
export function checkSetOnAncestors(
  { api }: Pick<Profile, 'api'>,
  text: string,
  change: Change,
): void {
  const outcome = (length: number, maps: boolean): string => {
    const document = api.parseDocument(text, { maps })
    const [ancestor, rest] = [change.path.slice(0, length), [...change.path.slice(length)]]
    const holder = { value: document.get(ancestor) }
    const last = rest.pop()
    let inner: unknown = holder.value
    for (const step of rest) inner = inner instanceof Map ? inner.get(step) : Object(inner)[step]
    if (last === undefined) holder.value = change.value
    else if (inner instanceof Map) inner.set(last, change.value)
    else Object(inner)[last] = change.value
    try {
      return document.set(ancestor, holder.value).toString()
    } catch (error) {
      if (error instanceof CfgError) return error.code
      throw error
    }
  }
  const direct = outcome(change.path.length, true)
  for (const length of change.path.keys()) expect(outcome(length, length % 2 === 1)).toBe(direct)
}

/** Law 7. It returns the error, if the text does not parse. */
export function checkLocated(parse: (text: string) => unknown, text: string): CfgError | undefined {
  try {
    parse(text)
    return undefined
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
    return error
  }
}

/** Law 7, and that `diagnose` agrees with `parse`. It returns whether the text parses. */
export function checkOutcome({ api }: Pick<Profile, 'api'>, text: string): boolean {
  const error = checkLocated(api.parse, text)
  if (error)
    expect(api.diagnose(text)[0]).toMatchObject({ code: error.code, location: error.location })
  else expect(api.diagnose(text)).toEqual([])
  return !error
}
