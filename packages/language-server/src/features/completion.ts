import { listedValues, type Shape } from '@cfg/core/internal'
import { indentAt, type Node } from '@cfg/core/internal-kit'
import {
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
  InsertTextMode,
  type Position,
} from 'vscode-languageserver'
import { type Document, unlessRefused } from '../document.js'
import { type Spot, spotAt } from '../probe.js'
import {
  annotation,
  type Guidance,
  guidanceFor,
  kindsOf,
  sampleOf,
  show,
  typeOf,
} from '../schema.js'
import { PROBE, spellEntry, spellKey, spellValue } from '../spelling.js'

/** What the editor can do with a completion. */
export interface Abilities {
  snippets: boolean
  /** It can be told not to indent a snippet's lines itself. */
  keepsIndentation: boolean
}

interface Offer {
  label: string
  text: string
  cursor?: number | undefined
  kind: CompletionItemKind
  detail?: string | undefined
  documentation?: string | undefined
}

/** A value for a new key, with the probe where the user goes on typing. */
function blankOf(document: Document, shape: Shape | undefined): unknown {
  const { typed, loneIsList, rows } = document.syntax.traits
  const [kind] = kindsOf(shape ? [shape] : []).filter((one) => one !== 'null')
  if (kind === 'object') return new Map([[PROBE, PROBE]])
  if (kind === 'array' && !typed) {
    const isOfObjects = shape?.branches.some((one) => one.item(0).allows('object'))
    return isOfObjects ? [new Map([[PROBE, PROBE]])] : loneIsList && rows ? PROBE : [PROBE]
  }
  // A typed value cannot be left out, so it starts as one that is valid.
  const sample = typed ? sampleOf(shape) : ''
  return sample === '' ? PROBE : sample
}

/** One level of indentation, as the document has it where the cursor is. */
function stepAt(text: string, { trail }: Spot): string | undefined {
  const indents = [
    '',
    ...trail.map(({ node }) => indentAt(text, Math.min(node.entry, text.length))),
  ]
  const index = indents.findLastIndex(
    (indent, at) => at && indent.length > (indents[at - 1] as string).length,
  )
  return index > 0
    ? indents[index]?.slice(indents[index - 1]?.length)
    : /^[ \t]+(?=\S)/m.exec(text.slice(0, 10_000))?.[0]
}

function keyOffers(
  document: Document,
  spot: Spot,
  holders: Shape[],
  present: Node | undefined,
  asItem = false,
): Offer[] {
  const text = document.text.replaceAll('\r', '\n')
  const step = stepAt(text, spot)
  const margin = indentAt(text, spot.span.start) + (asItem ? (step ?? '    ') : '')
  const required = holders.flatMap((holder) => holder.required)
  const named = holders.flatMap(({ binding }) =>
    binding.flatMap(({ schema }) => Object.keys(schema.properties ?? {})),
  )
  return [...new Set([...required, ...named])].flatMap((key): Offer | [] => {
    const shapes = holders.flatMap((holder) => holder.child(key) ?? [])
    const isForbidden = shapes.length > 0 && shapes.every(({ kinds }) => kinds?.length === 0)
    const isPresent = present?.value instanceof Map && present.value.has(key)
    if (isForbidden || isPresent || key === document.syntax.traits.rowKey) return []
    const entry = (value: unknown): ReturnType<typeof spellEntry> =>
      spellEntry(document, key, value, spot.trail.length > 1, margin, step)
    const spelled =
      spot.isBare || asItem
        ? (entry(blankOf(document, shapes[0])) ?? entry(sampleOf(shapes[0])))
        : { text: spellKey(document, key), cursor: undefined }
    if (spelled?.text === undefined) return []
    const lead = asItem ? `\n${margin}` : ''
    return {
      label: key,
      text: lead + spelled.text,
      cursor: spelled.cursor === undefined ? undefined : lead.length + spelled.cursor,
      kind: CompletionItemKind.Property,
      detail: [typeOf(shapes), required.includes(key) && 'required'].filter(Boolean).join(', '),
      documentation: annotation(shapes, 'description'),
    }
  })
}

function valueOffers(document: Document, { shapes: own, value }: Guidance): Offer[] {
  // Where a lone value is a list of one, it is an item that is being typed.
  const shapes = Array.isArray(value)
    ? own.flatMap(({ branches }) => branches.map((one) => one.item(0)))
    : own
  const given = annotation(shapes, 'default')
  const isOpenBoolean = shapes.some(({ branches }) =>
    branches.some((one) => one.allows('boolean') && !listedValues(one).length),
  )
  const values = new Set([
    ...shapes.flatMap(listedValues),
    ...(isOpenBoolean ? [true, false] : []),
    ...(given === undefined ? [] : [given]),
  ])
  return [...values].flatMap((one): Offer | [] => {
    const text = spellValue(document, one)
    const label = typeof one === 'string' ? one : show(one)
    return text
      ? {
          label,
          text,
          kind: CompletionItemKind.Value,
          detail: one === given ? 'default' : undefined,
        }
      : []
  })
}

function itemOf(
  document: Document,
  spot: Spot,
  offer: Offer,
  index: number,
  abilities: Abilities,
): CompletionItem {
  const { label, kind, detail, documentation, cursor = offer.text.length } = offer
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
    documentation: documentation && { kind: 'plaintext', value: documentation },
    sortText: `${index}`.padStart(5, '0'),
    filterText: lead + label,
    textEdit: document.edit(
      { start, end: spot.span.end },
      (startsLine ? '' : spot.prefix) + text + spot.suffix,
    ),
    insertTextFormat: isSnippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
    insertTextMode: InsertTextMode.asIs,
  }
}

export function completion(
  document: Document,
  position: Position,
  abilities: Abilities,
): CompletionItem[] {
  const spot = document.schema && unlessRefused(() => spotAt(document, document.offsetAt(position)))
  if (!spot) return []
  const { root, trail, isKey } = spot
  const last = trail.at(-1)
  const guidance = unlessRefused(() => guidanceFor(document, root, trail, last?.step))
  if (!guidance) return []
  const offers = isKey
    ? keyOffers(document, spot, guidance.holders, trail.at(-2)?.node ?? root)
    : valueOffers(document, guidance)
  const followsDash =
    !isKey &&
    document.text[last?.node.entry ?? -1] === '-' &&
    last?.node.entry !== last?.node.start &&
    !document.syntax.traits.loneIsList
  if (followsDash) {
    const forms = guidance.shapes.flatMap(({ branches }) =>
      branches.filter((one) => one.allows('object')),
    )
    offers.push(
      ...keyOffers(
        document,
        { ...spot, trail: [...trail, ...trail.slice(-1)] },
        forms,
        undefined,
        true,
      ),
    )
  }
  return offers.map((offer, index) => itemOf(document, spot, offer, index, abilities))
}
