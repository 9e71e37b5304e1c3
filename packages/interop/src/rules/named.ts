// The schemas that a file names itself.

import { CfgError, type Input, type Issue } from '@cfg/core'
import { childAt, markerPattern } from '@cfg/core/internal'
import { childrenOf, type Source, toSource } from '@cfg/core/internal-kit'
import { FORMATS, type Format, type Name, type ReadOptions } from '../formats.js'
import { beside, isUrl, localPath } from '../paths.js'
import { readText } from '../tree.js'

/** A schema that a file, a project or a catalogue names, and where it does. */
export interface SchemaName {
  /** A path, or a URL as it was written. */
  target: string
  place: Pick<Issue, 'source' | 'location'>
  length: number
}

export function schemaName(
  source: Source,
  file: string,
  written: string,
  start: number,
): SchemaName {
  const path = localPath(written)
  return {
    target: isUrl(path) ? path : beside(file, path),
    place: source.place(start),
    length: written.length,
  }
}

/** The `#:schema` line before the first entry of a document: what it names, and where. */
function findSchemaLine(
  { syntax }: Format,
  { text }: Source,
): [name: string, start: number] | undefined {
  const { markers, block } = syntax.comments
  if (!markers.length || !text.includes(':schema')) return undefined
  const opening = [
    syntax.traits.documents && '---(?=\\s)|%.*',
    block && '/\\*[^]*?\\*/|[{[]',
  ].flatMap((one) => (one ? `|${one}` : []))
  const comment = `${markerPattern(markers)}(?::schema[ \\t]+([^\\r\\n]*\\S))?[^\\r\\n]*`
  const line = new RegExp(`\\s*(?:${comment}${opening.join('')})`, 'dy')
  for (let found = line.exec(text); found; found = line.exec(text)) {
    if (found[1]) return [found[1], found.indices?.[1]?.[0] as number]
  }
  return undefined
}

/** What the `#:schema` line of a file says, if it has one and is text at all. */
export function schemaLineIn(format: Format, input: Input): string | undefined {
  try {
    return findSchemaLine(format, toSource(input, {}))?.[0]
  } catch (error) {
    if (error instanceof CfgError) return undefined
    throw error
  }
}

/** The schema that the `#:schema` line of a document names. */
export function schemaLineOf(
  name: Name,
  input: Input,
  file: string,
  options: ReadOptions = {},
): SchemaName | undefined {
  const source = toSource(input, options)
  const found = findSchemaLine(FORMATS[name], source)
  return found && schemaName(source, file, ...found)
}

const MODELINE = /^#\s*yaml-language-server\s*:.*?\$schema=(\S+)/d

/** The schemas that a file names for other tools, in its order: by modelines, or else by `$schema` keys. */
export function foreignNamesOf(
  name: Name,
  input: Input,
  file: string,
  options: ReadOptions,
): SchemaName[] {
  const format = FORMATS[name]
  if (!toSource(input, options).text.includes('$schema')) return []
  const { documents } = format.syntax.traits
  try {
    const { root, source, commentSpans } = readText(format, input, {
      ...options,
      documents,
      tags: true,
    })
    const modelines = commentSpans.flatMap(({ start, end }) => {
      const found = MODELINE.exec(source.text.slice(start, end))
      return found
        ? schemaName(source, file, found[1] as string, start + Number(found.indices?.[1]?.[0]))
        : []
    })
    if (modelines.length) return modelines
    return (root.isStream ? childrenOf(root) : [root]).flatMap((document) => {
      const { value, start = 0, source: holder } = childAt(document, '$schema') ?? {}
      return typeof value === 'string' && value && holder === source
        ? schemaName(source, file, value, start)
        : []
    })
  } catch (error) {
    // Reading the file will say what is wrong with it.
    if (error instanceof CfgError) return []
    throw error
  }
}

/** A schema's own error, told where the schema is named. */
export function atName({ place }: SchemaName, error: unknown, what = 'schema'): CfgError {
  if (!(error instanceof CfgError)) throw error
  const { code, reason, source, location, hint } = error
  const issue = {
    code,
    reason: source ? `cannot use the ${what} ${source}: ${reason}` : reason,
    ...place,
    hint,
  }
  return new CfgError({ ...issue, related: location && { source, location } }, { cause: error })
}
