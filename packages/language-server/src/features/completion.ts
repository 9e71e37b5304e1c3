import { guardStack } from '@cfg/core/internal-kit'
import {
  type CompletionItem,
  CompletionItemTag,
  InsertTextFormat,
  InsertTextMode,
  type Position,
} from 'vscode-languageserver'
import type { Abilities } from '../abilities.js'
import { type Document, unlessRefused } from '../document.js'
import { type Spot, spotAt } from '../probe.js'
import { markup } from '../prose.js'
import { type Offer, offersAt } from './offers.js'

function itemOf(
  document: Document,
  spot: Spot,
  offer: Offer,
  index: number,
  abilities: Abilities,
): CompletionItem {
  const { label, kind, detail, about, deprecation, cursor = offer.text.length } = offer
  const startsLine = offer.text.startsWith('\n')
  const isSnippet =
    abilities.snippets &&
    cursor < offer.text.length &&
    (abilities.keepsIndentation || !offer.text.includes('\n'))
  const escaped = (part: string): string => part.replace(/[\\$}]/g, '\\$&')
  const text = isSnippet
    ? `${escaped(offer.text.slice(0, cursor))}$0${escaped(offer.text.slice(cursor))}`
    : offer.text
  // A key below a dash takes the place of the space after it, which would be text.
  const start = spot.span.start - Number(startsLine && !spot.prefix)
  const lead = /^[ "']/.exec(document.text.slice(start, spot.span.end))?.[0] ?? ''
  return {
    label,
    kind,
    detail,
    documentation: markup([deprecation, about], abilities.markdownInCompletion),
    tags: deprecation && abilities.strikesOut ? [CompletionItemTag.Deprecated] : undefined,
    sortText: `${index}`.padStart(5, '0'),
    filterText: lead + label,
    textEdit: document.edit(
      { start, end: spot.span.end },
      (startsLine ? '' : spot.prefix) + text + spot.suffix,
    ),
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    insertTextMode: abilities.keepsIndentation ? InsertTextMode.asIs : undefined,
  }
}

export function completion(
  document: Document,
  position: Position,
  abilities: Abilities,
): CompletionItem[] {
  const offset = document.offsetAt(position)
  function itemsAt(spansSpaces: boolean): CompletionItem[] {
    const spot = spotAt(document, offset, spansSpaces)
    if (!spot) return []
    const typed = document.text.slice(spot.span.start, offset).replace(/^["']/, '')
    return offersAt(document, spot, abilities.markdownInCompletion)
      .filter(({ label }) => !spansSpaces || (typed && label.startsWith(typed)))
      .map((offer, index) => itemOf(document, spot, offer, index, abilities))
  }
  const found = (spansSpaces: boolean): CompletionItem[] =>
    unlessRefused(() => guardStack(() => itemsAt(spansSpaces))) ?? []
  if (!document.schema) return []
  const items = found(false)
  // `log l` may be the start of the key `log level`.
  const isPhrase = /\S +[^\s"']*$/.test(
    /.*$/.exec(document.text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '',
  )
  return isPhrase && !items.length ? found(true) : items
}
