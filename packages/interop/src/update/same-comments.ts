import { linesOfComment, type ParsedText } from '@cfg/core/internal'
import { guardStack, isCollection, lineStart, type Node } from '@cfg/core/internal-kit'

/** Each comment, with the number and the key of the first value on its line or below it. */
function signatureOf({ root, text, commentSpans, syntax }: ParsedText): string[] {
  const signature: string[] = []
  let [next, count] = [0, 0]
  /** Where the line of the next comment starts. */
  let line = lineStart(text, commentSpans[0]?.start ?? 0)
  function noteUpTo(offset: number, key: unknown): void {
    for (let span = commentSpans[next]; span && line <= offset; span = commentSpans[++next]) {
      line = lineStart(text, commentSpans[next + 1]?.start ?? 0)
      const comment = text.slice(span.start, span.end)
      if (!/^\S+:schema\s/.test(comment))
        signature.push(`${count} ${key} ${linesOfComment(comment, syntax.comments).join('\n')}`)
    }
  }
  function visit(node: Node, key: unknown): void {
    const { value } = node
    if (isCollection(value) && !value.values().next().done)
      return void (value as Node[]).forEach(visit)
    noteUpTo(node.entry, key)
    count++
  }
  visit(root, '')
  noteUpTo(text.length, '')
  return signature
}

/** A quick look for the usual case, in which both files have the same comments at the same values. */
export function haveSameComments(one: ParsedText, other: ParsedText): boolean {
  // The comments of a script's imports are not in its own text.
  if (one.syntax.comments.scan) return false
  const [first, second] = guardStack(() => [signatureOf(one), signatureOf(other)] as const)
  return first.length === second.length && first.every((line, index) => line === second[index])
}
