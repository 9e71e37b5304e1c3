/** A rule of a TextMate grammar. */
export interface Rule {
  name?: string
  contentName?: string
  include?: string
  match?: string
  begin?: string
  end?: string
  captures?: Record<string, { name: string }>
  beginCaptures?: Record<string, { name: string }>
  endCaptures?: Record<string, { name: string }>
  patterns?: Rule[]
}

/** A TextMate grammar, which is also a language for shiki. */
export interface Grammar {
  name: string
  displayName: string
  aliases: string[]
  scopeName: string
  fileTypes: string[]
  patterns: Rule[]
  repository: Record<string, Rule>
}

export const KEY = 'support.type.property-name entity.name.tag'
export const TEXT = 'string.unquoted'
export const QUOTED = 'string.quoted.double'
export const COMMENT = 'comment.line'
export const MARK = 'punctuation.separator'
export const BRACKET = 'punctuation.section'

/** The start of a line, also where Markdown has taken some of it. */
export const START = String.raw`(?:^|\G)`

export const captures = (...names: string[]): NonNullable<Rule['captures']> =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name }]))

/** A rule whose groups have these scopes, in order. */
export const matching = (match: string, ...names: string[]): Rule => ({
  match,
  captures: captures(...names),
})

export function grammar(
  displayName: string,
  extension: string,
  patterns: Rule[],
  repository: Grammar['repository'] = {},
): Grammar {
  const name = displayName.toLowerCase()
  const aliases = extension === name ? [] : [extension]
  // Each scope ends in the language's name, so that a theme can single it out.
  const scoped = <T>(rules: T): T =>
    JSON.parse(
      JSON.stringify(rules, (key, value) =>
        /^(name|contentName)$/.test(key) ? `${value}.${name}` : value,
      ),
    )
  return {
    name,
    displayName,
    aliases,
    scopeName: `source.${name}`,
    fileTypes: [extension],
    patterns: scoped(patterns),
    repository: scoped(repository),
  }
}
