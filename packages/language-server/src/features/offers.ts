// The keys and values that may be typed at a spot, spelled as its format writes them.

import { listedValues, type Shape } from '@cfg/core/internal'
import { indentAt, type Node } from '@cfg/core/internal-kit'
import { CompletionItemKind } from 'vscode-languageserver'
import type { Document } from '../document.js'
import { type Form, FormFinder, isNever } from '../expected.js'
import type { Spot } from '../probe.js'
import { deprecationOf, descriptionOf, meaningOf, type Paragraph } from '../prose.js'
import { annotation, kindsOf, sampleOf, show, typeOf } from '../schema.js'
import { PROBE, spellEntry, spellKey, spellValue } from '../spelling.js'

export interface Offer {
  label: string
  text: string
  cursor?: number | undefined
  kind: CompletionItemKind
  detail?: string | undefined
  about: Paragraph | undefined
  deprecation: Paragraph | undefined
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

/** The values that a shape lists, and those that it suggests. */
function suggestedBy(shape: Shape): unknown[] {
  const rules = shape.branches.flatMap(({ binding }) => binding)
  const examples = rules.flatMap(({ schema }) =>
    Array.isArray(schema.examples) ? schema.examples : [],
  )
  return [...listedValues(shape), ...examples]
}

function namesOf({ binding, shapes }: Shape): string[] {
  return binding.flatMap(({ schema: { properties = {}, propertyNames } }) => [
    ...Object.keys(properties),
    ...suggestedBy(shapes.of(propertyNames)).filter((name) => typeof name === 'string'),
  ])
}

/** Whether a key that is there may be written again, to add to its list. */
function mayRepeat({ syntax: { traits } }: Document, { value }: Node, shapes: Shape[]): boolean {
  const items: Node[] = Array.isArray(value) ? value : []
  const isRow = traits.rows && typeof items[0]?.value === 'string'
  const takesMore = (list: Shape): boolean =>
    list.allows('array') &&
    !(isRow && items.length > 1 && !list.item(0).allows('array')) &&
    !list.binding.some(({ schema }) => Number(schema.maxItems) <= (isRow ? 1 : items.length || 1))
  return !!traits.loneIsList && shapes.some(({ branches }) => branches.some(takesMore))
}

/** `holder` is `undefined` for the first key of an item, which goes on the line below its dash. */
function keyOffers(
  document: Document,
  spot: Spot,
  forms: Form[],
  holder: Node | undefined,
  takesMarkdown: boolean,
): Offer[] {
  const text = document.text.replaceAll('\r', '\n')
  const step = stepAt(text, spot)
  const margin = indentAt(text, spot.span.start) + (holder ? '' : (step ?? '    '))
  const objects = forms.filter(({ shape }) => shape.kinds?.includes('object') !== false)
  const required = objects.flatMap(({ shape }) => shape.required)
  const isAllowed = ({ shape, barred }: Form, key: string): boolean =>
    !isNever(shape.child(key)) && !barred.includes(key)
  const keys = new Set([...required, ...objects.flatMap(({ shape }) => namesOf(shape))])
  return [...keys].flatMap((key): Offer | [] => {
    const allowing = objects.filter(
      (form) =>
        isAllowed(form, key) && (form.shape.names.has(key) || namesOf(form.shape).includes(key)),
    )
    const shapes = allowing.flatMap(({ shape }) => shape.child(key) ?? [])
    const present = holder?.value instanceof Map && holder.value.get(key)
    if (!allowing.length || (present && !mayRepeat(document, present, shapes))) return []
    if (key === document.syntax.traits.rowKey) return []
    const entry = (value: unknown): ReturnType<typeof spellEntry> =>
      spellEntry(document, key, value, spot.trail.length > 1 || !holder, margin, step)
    const spelled =
      spot.isBare || !holder
        ? (entry(blankOf(document, shapes[0])) ??
          entry(sampleOf(shapes[0])) ??
          entry(PROBE) ??
          entry(new Map([[PROBE, PROBE]])))
        : { text: spellKey(document, key), cursor: undefined }
    if (spelled?.text === undefined) return []
    const lead = holder ? '' : `\n${margin}`
    const isRequired = !present && objects.every(({ shape }) => shape.required.includes(key))
    return {
      label: key,
      text: lead + spelled.text,
      cursor: spelled.cursor === undefined ? undefined : lead.length + spelled.cursor,
      kind: CompletionItemKind.Property,
      detail: [typeOf(shapes), isRequired && 'required'].filter(Boolean).join(', '),
      about: descriptionOf(shapes, takesMarkdown),
      deprecation: deprecationOf(shapes),
    }
  })
}

function valueOffers(document: Document, forms: Form[], takesMarkdown: boolean): Offer[] {
  const offers = new Map<string, Offer>()
  const shapes = forms.map(({ shape }) => shape)
  const given = annotation(shapes, 'default')
  for (const { shape, taken } of forms) {
    const flags = shape.allows('boolean') ? [true, false] : []
    for (const value of [...suggestedBy(shape), ...flags, annotation([shape], 'default')]) {
      const label = typeof value === 'string' ? value : show(value)
      const isListed = shape.binding.every(({ values }) => !values || values.includes(value))
      const isTaken = taken.some(
        (one) => one === value || (!document.syntax.traits.typed && one === label),
      )
      const isNew = value !== undefined && isListed && !isTaken
      const text = isNew && spellValue(document, value)
      if (!text || offers.has(text)) continue
      offers.set(text, {
        label,
        text,
        kind: CompletionItemKind.Value,
        detail: value === given ? 'default' : undefined,
        about: meaningOf([shape], value, takesMarkdown),
        deprecation: shape.binding.some(({ values }) => values?.length === 1)
          ? deprecationOf([shape])
          : undefined,
      })
    }
  }
  return [...offers.values()]
}

export function offersAt(document: Document, spot: Spot, takesMarkdown: boolean): Offer[] {
  const { root, trail, isKey } = spot
  const { shape, syntax, text } = document
  const [holders = [], forms = []] = new FormFinder(syntax)
    .along(shape as Shape, root, trail)
    .slice(-2)
  if (isKey) return keyOffers(document, spot, holders, trail.at(-2)?.node ?? root, takesMarkdown)
  const { entry = -1, start } = trail.at(-1)?.node ?? {}
  const followsDash = text[entry] === '-' && entry !== start && !syntax.traits.loneIsList
  return [
    ...valueOffers(document, forms, takesMarkdown),
    ...(followsDash ? keyOffers(document, spot, forms, undefined, takesMarkdown) : []),
  ]
}
