import { decodeBytes, encodingOf } from '@cfg/core/internal-kit'
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'
import { say } from './output.js'

/** Finding a diff takes time that grows with the square of this. */
const MAX_DIFF_LINES = 5000

function textOf(content: Uint8Array = new Uint8Array()): string | null {
  const encoding = encodingOf(content)
  const text = decodeBytes(content, encoding)
  return text?.includes('\0') ? null : text
}

/** A file on one side of a change. */
export interface Version {
  content: Buffer
  mode?: number | undefined
}

export const octal = (mode: number): string => (mode & 0o7777).toString(8).padStart(4, '0')

/** The words for a change of mode, or `''`. */
export function modeChange(before: number | undefined, after: number | undefined): string {
  if (before === undefined || after === undefined || octal(before) === octal(after)) return ''
  return `from ${octal(before)} to ${octal(after)}`
}

export function showDiff(
  path: string,
  before: Version | undefined,
  after: Version | undefined,
): void {
  const modes = modeChange(before?.mode, after?.mode)
  if (modes) say(`would change the mode of ${path} ${modes}`)
  if (before && after?.content.equals(before.content)) return
  const [old, fresh] = [textOf(before?.content), textOf(after?.content)]
  const [from, to] = [before ? path : '/dev/null', after ? path : '/dev/null']
  const patch =
    old !== null &&
    fresh !== null &&
    createTwoFilesPatch(from, to, old, fresh, undefined, undefined, {
      context: 3,
      maxEditLength: MAX_DIFF_LINES,
      headerOptions: FILE_HEADERS_ONLY,
    })
  const fate = before ? (after ? 'replaced' : 'removed') : 'created'
  if (patch) for (const line of patch.slice(0, -1).split('\n')) say(line)
  else say(`${path} would be ${fate} (binary, or too long to show).`)
}
