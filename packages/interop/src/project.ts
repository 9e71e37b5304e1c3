import { CfgError, type Input, type Issue, type ReadOptions } from '@cfg/core'
import { markerPattern, nearest } from '@cfg/core/internal'
import { type Node, readTree, type Source, toSource } from '@cfg/core/internal-kit'
import { FORMATS, type Format, formatNamed, NAMES, type Name } from './formats.js'
import { beside, folderOf, isRoot, isUrl, type ReadFile, writtenIn } from './paths.js'

export const PROJECT_FILE = '.cfg.nt'

/** A schema that a file or a project names, and where it does. */
export interface SchemaName {
  /** A path, or a URL as it was written. */
  target: string
  place: Pick<Issue, 'source' | 'location'>
  length: number
}

interface Rule<T> {
  glob: string
  matches(path: string): boolean
  value: T
}

/** What a `.cfg.nt` says. */
export interface Project {
  folder: string
  schemas: Rule<SchemaName>[]
  formats: Rule<Name>[]
}

function schemaName(source: Source, file: string, written: string, start: number): SchemaName {
  return {
    target: isUrl(written) ? written : beside(file, written),
    place: source.place(start),
    length: written.length,
  }
}

/** The `#:schema` line before the first entry of a document: what it names, and where. */
function findSchemaLine(
  { syntax }: Format,
  { text }: Source,
): [name: string, start: number] | undefined {
  const { markers } = syntax.comments
  if (!markers.length) return undefined
  const line = new RegExp(
    `\\s*${markerPattern(markers)}(?::schema[ \\t]+([^\\r\\n]*\\S))?[^\\r\\n]*`,
    'dy',
  )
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
  if (FORMATS[name].syntax.traits.sharesSchemaLine) return undefined
  const source = toSource(input, options)
  const found = findSchemaLine(FORMATS[name], source)
  return found && schemaName(source, file, ...found)
}

export async function readProject(
  input: Input,
  file: string,
  source: string = file,
): Promise<Project> {
  const { picomatch } = await import('./globs.js')
  const root = readTree(FORMATS.nestedtext.syntax.read, toSource(input, { source }), {
    top: 'dict',
  })
  const refuse = (node: Node, offset: number, reason: string, hint: string): never =>
    node.source.fail('schema', reason, offset, hint)
  const sections = root.value as Map<string, Node>
  for (const [key, node] of sections) {
    if (key === 'schemas' || key === 'formats') continue
    const meant = nearest(key, ['schemas', 'formats'])
    refuse(
      node,
      node.entry,
      `${key}: unknown key.`,
      meant ? `Did you mean ${meant}?` : 'The keys are schemas and formats.',
    )
  }
  function rulesOf<T>(key: string, readValue: (text: string, node: Node) => T): Rule<T>[] {
    const section = sections.get(key)
    if (!section?.value) return []
    const hint = 'Write "glob: value" lines, indented under the key.'
    if (!(section.value instanceof Map))
      refuse(section, section.start, `${key}: expected nested keys.`, hint)
    return [...(section.value as Map<string, Node>)].map(([written, node]) => {
      const glob = writtenIn(file, written)
      if (!glob || !node.value || typeof node.value !== 'string')
        refuse(node, node.start, 'expected a glob and one value.', hint)
      return {
        glob,
        matches: picomatch(glob.replace(/^\.?\//, '') || '.', { dot: true }),
        value: readValue((node.value as string).trim(), node),
      }
    })
  }
  return {
    folder: folderOf(file),
    schemas: rulesOf('schemas', (text, node) => schemaName(node.source, file, text, node.start)),
    formats: rulesOf(
      'formats',
      (text, node) =>
        formatNamed(text) ??
        refuse(node, node.start, 'unknown format.', `The formats are ${NAMES.join(', ')}.`),
    ),
  }
}

/** The first rule that matches a file. No rule is about a project file, or a schema about itself. */
export function ruleFor<T>(
  project: Project | undefined,
  rules: Rule<T>[] | undefined,
  file: string,
): T | undefined {
  if (!project || file.endsWith(`/${PROJECT_FILE}`)) return undefined
  return rules?.find(({ matches }) => matches(file.slice(project.folder.length)))?.value
}

/** Finds the `.cfg.nt` of each file, which has an absolute path. It reads each folder's once. */
export class Projects {
  readonly #byFolder = new Map<string, Promise<Project | undefined>>()

  /** `show` gives the name that errors have for a file. */
  constructor(
    readonly read: ReadFile,
    readonly show: (path: string) => string = (path) => path,
  ) {}

  of(file: string): Promise<Project | undefined> {
    const folder = folderOf(file)
    const project = this.#byFolder.get(folder) ?? this.#search(folder)
    this.#byFolder.set(folder, project)
    return project
  }

  async formatOf(file: string): Promise<Name | undefined> {
    const project = await this.of(file)
    return ruleFor(project, project?.formats, file)
  }

  async schemaOf(file: string): Promise<SchemaName | undefined> {
    const project = await this.of(file)
    const isSchema = project?.schemas.some(({ value }) => value.target === file)
    return isSchema ? undefined : ruleFor(project, project?.schemas, file)
  }

  async #search(folder: string): Promise<Project | undefined> {
    const file = folder + PROJECT_FILE
    const input = await this.read(file)
    if (input !== undefined) return readProject(input, file, this.show(file))
    const parent = folder.slice(0, -1)
    return folderOf(parent) && !isRoot(parent) ? this.of(parent) : undefined
  }
}

/** A schema's own error, told where the schema is named. */
export function atName({ place }: SchemaName, error: unknown): CfgError {
  if (!(error instanceof CfgError)) throw error
  const { code, reason, source, location, hint } = error
  const issue = { code, reason: `cannot use the schema ${source}: ${reason}`, ...place, hint }
  return new CfgError({ ...issue, related: location && { source, location } }, { cause: error })
}
