import { type CfgDocument, CfgError, type Input, type Issue, type Path } from '@cfg/core'
import { documentOf, EVERY, formatPath, readPath } from '@cfg/core/internal'
import { harmless } from '@cfg/core/internal-kit'
import { printError, showWarning } from '@cfg/core/internal-node'
import { changesBetween, readOwn } from '@cfg/interop/internal'
import type { Flags } from './flags.js'
import { encodeLike, type Opened, rewrite } from './input.js'
import { type Found, lookUp, noneFound } from './path.js'
import { Schemas } from './schemas.js'
import { holdToSchema } from './verdict.js'

/** What a command is given for each place that it edits. */
export interface Editing extends Found {
  document: CfgDocument
  opened: Opened
  /** Shows a warning at this place, once the file is saved. */
  warn(issue: Pick<Issue, 'reason' | 'hint'>): void
}

export interface Edit {
  /** Whether it can add an entry. If not, `[*]` takes only those that are there. */
  adds?: boolean
  /** Looks at the file before any place has changed, and returns the edit of this one. */
  plan(editing: Editing): () => void
  /** Looks at the file once it is saved. */
  review?(opened: Opened): Promise<void>
}

/** A document sees one script alone, so only a whole reading shows a clash with an import. */
export function checkImports({ format, options }: Opened, before: Input, after: string): void {
  const failureOf = (text: Input): unknown => {
    try {
      return void format.parse(text, options)
    } catch (error) {
      return error
    }
  }
  const failure = format.syntax.comments.scan && failureOf(after)
  if (failure && !failureOf(before)) throw failure
}

/** A line about what followed an anchor, if anything did. */
function aboutOthers(opened: Opened, before: unknown, after: unknown, places: Found[]): string {
  const own = new Set(places.map(({ path }) => formatPath(path)))
  const holders = new Set(places.flatMap(({ path }) => startsOf(path)))
  const others = changesBetween(before, after, opened.format.syntax.traits).filter(
    ({ kind, path }, index, all) =>
      !startsOf(path).some((start) => own.has(start)) &&
      !holders.has(formatPath(kind === 'changed' ? path : path.slice(0, -1))) &&
      // A key that is renamed goes, and comes again.
      !(kind === 'removed' && all[index + 1]?.kind === 'added'),
  )
  if (!others.length) return ''
  const names = others.slice(0, 5).map(({ path }) => formatPath(path))
  const count = others.length === 1 ? '1 other place' : `${others.length} other places`
  return `${harmless(`${count} changed through an anchor: ${names.join(', ')}${others[5] ? ', …' : ''}`)}\n`
}

const startsOf = (path: Path): string[] =>
  [...path, ''].map((_, length) => formatPath(path.slice(0, length)))

function edited(
  opened: Opened,
  pathText: string,
  edit: Edit,
): { input: Uint8Array; warnings: Issue[]; others: string } {
  const { format, input, options } = opened
  const typed = readPath(pathText)
  const parsed = readOwn(format, input, { ...options, maps: true })
  const isMany = typed.includes(EVERY)
  const places = lookUp(parsed.root, typed, format.syntax.traits).filter(
    ({ node }) => node || edit.adds || !isMany,
  )
  if (!places.length) throw noneFound(pathText, options.source)

  const document = documentOf(parsed, format.editor)
  const before = document.toString()
  const dataBefore = parsed.reading.aliases.length > 0 && document.get()
  const doubts: [Found, Pick<Issue, 'reason' | 'hint'>][] = []
  const steps = places.map((place) =>
    edit.plan({ ...place, document, opened, warn: (issue) => doubts.push([place, issue]) }),
  )
  // An item that comes or goes moves those after it.
  for (const step of typeof places[0]?.steps.at(-1) === 'string' ? steps : steps.reverse()) step()
  const after = document.toString()
  if (after !== before) checkImports(opened, before, after)
  return {
    input: after === before ? Buffer.from(input) : encodeLike(opened, after),
    warnings: doubts.map(([{ steps }, issue]) => ({
      code: 'schema',
      source: options.source,
      location: document.locate(steps)?.value.start,
      ...issue,
    })),
    others: dataBefore ? aboutOthers(opened, dataBefore, document.get(), places) : '',
  }
}

/** What a file's own schema has against it. A schema that cannot be used is for `check` to report. */
async function schemaIssues(opened: Opened, schemas: Schemas): Promise<readonly Issue[]> {
  try {
    const { issues = [], warnings = [] } = (await holdToSchema(opened, schemas)) ?? {}
    return [...issues, ...warnings]
  } catch (error) {
    if (error instanceof CfgError) return []
    throw error
  }
}

/** Warns of each issue that the edit brought. Those of items that only moved are no news. */
export async function warnOfBreaks(before: Opened, after: Opened): Promise<void> {
  const schemas = new Schemas({}, () => {})
  const issues = await schemaIssues(after, schemas)
  const kindOf = ({ reason }: Issue): string => reason.replace(/\[\d+\]/g, '[]')
  const known = issues.length ? (await schemaIssues(before, schemas)).map(kindOf) : []
  for (const issue of issues) {
    const index = known.indexOf(kindOf(issue))
    if (index < 0) showWarning(issue)
    else known.splice(index, 1)
  }
}

/** Edits a file in place, or standard input onto standard output. */
export async function editInPlace(
  file: string,
  pathText: string,
  flags: Flags,
  edit: Edit,
): Promise<void> {
  // Bad usage comes before a bad file.
  readPath(pathText)
  const { opened, input, warnings, others } = await rewrite(file, flags, (opened) => ({
    opened,
    ...edited(opened, pathText, edit),
  }))
  for (const warning of warnings) showWarning(warning)
  printError(others)
  await warnOfBreaks(opened, { ...opened, input })
  await edit.review?.({ ...opened, input })
}
