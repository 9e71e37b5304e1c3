import { deprecationOf as reasonToDeprecate } from '@cfg/interop/internal'
// What a schema says in words. A schema is anyone's, so its words bring no HTML, image or command.

import type { JsonSchema, Shape } from '@cfg/core/internal'
import type { MarkupContent } from 'vscode-languageserver'

export interface Paragraph {
  text: string
  isMarkdown?: boolean
}

const FENCED = /^```\w*\n(?:(?!```)[\s\S])*\n```$/
const CODE = /(?<=(?:^|\s)[(*_"']*)`[^`\n|]+`(?!`)/
const WEB_LINK = /\[[^[\]<`\\\n]*\]\(https?:\/\/[^\s()<>`\\]+\)/
// Whatever else could start markup is escaped, so a renderer finds just the code that is found here.
const TOKEN = new RegExp(
  `(${FENCED.source}|${CODE.source}|${WEB_LINK.source})|\\\\[!-/:-@[-\`{-~]|[\\\\\`<[\\]]|!(?=\\[)|~(?=~~)`,
  'gm',
)

const harmless = (markdown: string): string =>
  markdown
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(TOKEN, (token, kept) => (kept || token.length > 1 ? token : `\\${token}`))

const literal = (text: string): string =>
  text.replace(/[\\`*_<>[\]#|~&]/g, '\\$&').replace(/(?<=.)\n(?=.)/g, '  \n')

export function markup(
  paragraphs: (Paragraph | undefined)[],
  takesMarkdown: boolean,
): MarkupContent | undefined {
  const all = paragraphs.filter((one): one is Paragraph => !!one?.text)
  const shown = all.filter(({ text }, index) => all.findIndex((one) => one.text === text) === index)
  const isRich = takesMarkdown && shown.some(({ isMarkdown }) => isMarkdown)
  const texts = shown.map(({ text, isMarkdown }) =>
    !isRich ? text : isMarkdown ? harmless(text) : literal(text),
  )
  return texts.length
    ? { kind: isRich ? 'markdown' : 'plaintext', value: texts.join('\n\n') }
    : undefined
}

function either(markdown: unknown, plain: unknown, takesMarkdown: boolean): Paragraph | undefined {
  if (typeof markdown === 'string' && (takesMarkdown || typeof plain !== 'string'))
    return { text: markdown, isMarkdown: true }
  return typeof plain === 'string' ? { text: plain } : undefined
}

const schemasOf = (shapes: readonly Shape[]): JsonSchema[] =>
  shapes.flatMap(({ binding }) => binding.map(({ schema }) => schema))

function described(schemas: JsonSchema[], takesMarkdown: boolean): Paragraph | undefined {
  const found = schemas.find((one) => one.markdownDescription ?? one.description)
  return either(
    found?.markdownDescription,
    found?.description ?? schemas.find(({ title }) => title)?.title,
    takesMarkdown,
  )
}

/** Of a key. A branch of a union that is one constant describes only that. */
export function descriptionOf(
  shapes: readonly Shape[],
  takesMarkdown: boolean,
): Paragraph | undefined {
  const branches = shapes
    .flatMap((shape) => shape.branches)
    .filter(({ binding }) => !binding.some(({ values }) => values))
  return described(schemasOf([...shapes, ...branches]), takesMarkdown)
}

/** Of one of the values that are listed. */
export function meaningOf(
  shapes: readonly Shape[],
  value: unknown,
  takesMarkdown: boolean,
): Paragraph | undefined {
  const listing = schemasOf(shapes).filter(
    (one) => one.const === value || one.enum?.includes(value),
  )
  const listed = listing.map(({ enum: values = [], markdownEnumDescriptions, enumDescriptions }) =>
    either(
      markdownEnumDescriptions?.[values.indexOf(value)],
      enumDescriptions?.[values.indexOf(value)],
      takesMarkdown,
    ),
  )
  return (
    listed.find(Boolean) ??
    described(
      listing.filter((one) => !one.enum?.[1]),
      takesMarkdown,
    )
  )
}

export function deprecationOf(shapes: readonly Shape[]): Paragraph | undefined {
  const why = reasonToDeprecate(shapes)
  return why === undefined ? undefined : { text: why ? `Deprecated: ${why}` : 'Deprecated.' }
}
