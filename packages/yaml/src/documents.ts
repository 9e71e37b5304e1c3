// The edits of a file that is the list of its documents.

import { type Addition, type Edit, type Node, type Splice, splice } from '@cfg/core/internal-kit'
import type { YamlNode } from './places.js'
import { toWrite } from './replace.js'
import { writerFor } from './style.js'

export const hasMarker = ({ indicatorEnd }: YamlNode): boolean => indicatorEnd !== undefined

/** Gives the first document the `---` that the others have. */
export const addMarker = (edit: Edit, document: Node): Splice[] => [
  edit.insertLines('---\n', document),
]

export function addDocuments(edit: Edit, additions: readonly Addition[], next?: Node): Splice[] {
  const writer = writerFor(edit)
  const last = edit.siblings(edit.root).at(-1)
  const documents = edit
    .spell(additions, (value) => `${writer.document(toWrite(value), 1)}\n`)
    .join('---\n')
  if (!next) return [edit.insertLines(last ? `---\n${documents}` : documents, undefined, last)]
  if (!hasMarker(next)) return [edit.insertLines(`${documents}---\n`, next)]
  // Directives may follow only a document that has been ended.
  return [
    edit.insertLines(`---\n${documents}${edit.text[next.entry] === '%' ? '...\n' : ''}`, next),
  ]
}

/** Removes a document, with the `...` that ends it unless the next needs that. */
function eraseDocument(edit: Edit, document: Node): Splice[] {
  const { text, parsed } = edit
  const line = parsed.afterLine(document.end)
  const isEnded = /^\.\.\.\n+(---|$)/.test(text.slice(line, line + 10))
  return [edit.erase(document), ...(isEnded ? [splice(line, parsed.afterLine(line))] : [])]
}

export function eraseDocuments(edit: Edit, going: readonly Node[]): Splice[] {
  const { text, parsed } = edit
  const all = parsed.top.children.map(({ node }) => node)
  const goes = new Set(going)
  const [last, kept] = [all.at(-1) as Node, all.findLast((node) => !goes.has(node))]
  const splices = going.flatMap((document) => eraseDocument(edit, document))
  // An empty document at the end counts only if it is the only one.
  if (kept && kept !== last && kept.start === kept.end)
    splices.push(splice(kept.end, kept.end, ' null'))
  for (const { index } of kept ? [] : text.slice(last.end).matchAll(/^(---|\.\.\.|%)/gm))
    splices.push(edit.replaceLines(last.end + index, last.end + index))
  return splices
}
