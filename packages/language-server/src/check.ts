import { type Format, type FormatName, formatOf, formats, type ParseOptions } from '@cfg/all'
import { CfgError, type Input, type Issue } from '@cfg/core'
import {
  beside,
  type FinderHost,
  FORMATS,
  inspect,
  loadCatalog,
  NAMES,
  type Name,
  PROJECT_FILE,
  Projects,
  readProject,
  SchemaFinder,
  schemaLineOf,
  slipsIn,
} from '@cfg/interop/internal'
import { Document, unlessRefused } from './document.js'
import { type Files, isDetached, type Schemas, splitUri } from './files.js'

/** A document with all that is wrong with it. */
export interface Checked {
  document: Document
  path: string
  issues: Issue[]
  warnings: Issue[]
  /** What is left unchecked, which is no failure. */
  notices: Issue[]
  /** The scripts that it imports, each with the name by which the document itself leads there. */
  imports: Map<string, string>
  files: Files
}

const UNREACHED = {
  reason: 'this is not checked, since the file that it names is out of reach from here.',
  hint: 'Save the document, or open the file itself.',
}

async function issuesOf(work: () => unknown): Promise<Issue[]> {
  try {
    await work()
    return []
  } catch (error) {
    if (error instanceof CfgError) return [...error.issues]
    throw error
  }
}

/** A reader cannot wait for a file, so this reads again until it has asked for none that is new. */
async function diagnose({
  document,
  path,
  imports,
  files,
}: Checked): Promise<{ issues: Issue[]; options: ParseOptions }> {
  const wanted = new Set<string>()
  const resolve: ParseOptions['resolve'] = (specifier, importer = path) => {
    const source = beside(importer, specifier)
    if (!imports.has(source)) imports.set(source, imports.get(importer) ?? specifier)
    if (!files.seen.has(source)) wanted.add(source)
    const input: Input | undefined =
      source === path ? document.saved : files.seen.has(source) ? files.seen.get(source) : ''
    if (input === undefined) throw new Error('there is no such file.')
    return { source, input }
  }
  const options = { source: path, resolve }
  for (;;) {
    const issues = document.format.diagnose(document.saved, options)
    if (!wanted.size) return { issues, options }
    for (const source of wanted)
      await files.read(source).catch(() => files.seen.set(source, undefined))
    wanted.clear()
  }
}

async function findSchema(checked: Checked, projects: Projects, schemas: Schemas): Promise<void> {
  const { document, path, files } = checked
  document.schemaLine = unlessRefused(() =>
    schemaLineOf(document.format.name, document.saved, path, { source: path }),
  )
  const host: FinderHost = {
    projects,
    loadSchema: (target) => schemas.load(target, files),
    loadCatalog: (target) => loadCatalog(target, files.read),
    notice: (notice, { place }) => void checked.notices.push({ ...notice, ...place }),
  }
  const sought = {
    name: document.format.name,
    input: document.saved,
    path,
    options: { source: path },
  }
  document.schema = (await new SchemaFinder(host, sought, 'all').at())?.schema
}

async function formatFor(
  languageId: string,
  path: string,
  projects: Projects,
): Promise<Format | undefined> {
  const name = NAMES.includes(languageId as Name)
    ? (languageId as Name)
    : await projects.formatOf(path).catch(() => undefined)
  return name ? formats[name as FormatName] : formatOf(path)
}

/** Checks a document as `cfg check` would. It returns `undefined` for one in none of the formats. */
export async function check(
  uri: string,
  languageId: string,
  text: string,
  files: Files,
  schemas: Schemas,
): Promise<Checked | undefined> {
  const { path } = splitUri(uri)
  const projects = new Projects(files.read)
  const format = await formatFor(languageId, path, projects)
  if (!format) return undefined
  const document = new Document(uri, text, format)
  const checked: Checked = {
    document,
    path,
    issues: [],
    warnings: [],
    notices: [],
    imports: new Map(),
    files,
  }
  const isProject = path.endsWith(`/${PROJECT_FILE}`)
  const ofSchema = isProject ? [] : await issuesOf(() => findSchema(checked, projects, schemas))
  const { issues, options } = await diagnose(checked)
  const { schema } = document
  async function judge(): Promise<unknown> {
    if (isProject || !schema) return isProject && readProject(text, path)
    const partial = await projects.isPartial(path).catch(() => false)
    const found = await inspect(FORMATS[document.format.name], text, () => schema, {
      ...options,
      partial,
    })
    checked.warnings = found.warnings
    if (found.issues.length) throw new CfgError(found.issues)
    return undefined
  }
  const isUnread = issues.some(({ code }) => code === 'too-large')
  checked.issues = [
    ...(issues.length ? issues : await issuesOf(judge)),
    ...ofSchema.slice(0, isUnread ? 0 : 1),
  ]
  if (!issues.length)
    checked.warnings.push(...slipsIn(FORMATS[format.name], text, options, checked.issues))
  if (isDetached(uri)) {
    // A file that cannot be found from here may well be there for the real document.
    const isUnreached = (issue: Issue): boolean =>
      issue.code === 'import' ||
      (ofSchema.includes(issue) && [...files.seen.values()].every((one) => one === undefined))
    checked.notices.push(
      ...checked.issues.filter(isUnreached).map((issue) => ({ ...issue, ...UNREACHED })),
    )
    checked.issues = checked.issues.filter((issue) => !isUnreached(issue))
  }
  return checked
}
