import { hasLineBreak, hasOuterSpace, isDict, isWord, type Writing } from '@cfg/core/internal-kit'

export const UNIT = '  '

export function keyOf(writing: Writing, key: string): string {
  return isWord(key) ? key : writing.refuse('a key must be one word.')
}

export function textOf(writing: Writing, value: unknown): string {
  const text = writing.text(value)
  if (hasLineBreak(text) || hasOuterSpace(text)) writing.refuse('text must be one trimmed line.')
  return text
}

/** The lines of one entry, or of an item if `step` is an index. */
export function entry(
  writing: Writing,
  step: string | number,
  value: unknown,
  indent: string,
): string {
  const head = indent + (typeof step === 'string' ? `${keyOf(writing, step)} ` : '')
  if (!Array.isArray(value) && !isDict(value)) {
    const text = textOf(writing, value)
    return `${head}=${text && ' '}${text}\n`
  }
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  writing.checkDepth(indent.length / UNIT.length + 2)
  return `${head}${open}\n${children(writing, value, indent + UNIT)}${indent}${close}\n`
}

function children(writing: Writing, holder: object, indent: string): string {
  const steps = Array.isArray(holder) ? [...holder.keys()] : writing.keys(holder)
  const lines = steps.map((step) => {
    const value =
      typeof step === 'string'
        ? writing.enterKey(holder, step)
        : writing.enterItem(holder as unknown[], step)
    const text = value === undefined ? '' : entry(writing, step, value, indent)
    writing.leave()
    return text
  })
  return lines.join('')
}

export const write = (writing: Writing, data: unknown): string =>
  children(writing, writing.topDict(data), '')
