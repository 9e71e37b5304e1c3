import type { Input } from '@cfg/core'
import { nearest } from '@cfg/core/internal'
import { type Node, readTree, toSource } from '@cfg/core/internal-kit'
import { FORMATS, formatNamed, NAMES, type Name } from '../formats.js'
import { folderOf, isRoot, type ReadFile, writtenIn } from '../paths.js'
import type { PathTest } from './globs.js'
import { type SchemaName, schemaName } from './named.js'

const KEYS = ['schemas', 'formats', 'catalog', 'exclude', 'partial']

export const PROJECT_FILE = '.cfg.nt'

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
  catalog: SchemaName | undefined
  exclude: PathTest[]
  partial: PathTest[]
}

export async function readProject(
  input: Input,
  file: string,
  source: string = file,
): Promise<Project> {
  const { anchored, excluding } = await import('./globs.js')
  const root = readTree(FORMATS.nestedtext.syntax.read, toSource(input, { source }), {
    top: 'dict',
  })
  const refuse = (node: Node, offset: number, reason: string, hint: string): never =>
    node.source.fail('schema', reason, offset, hint)
  const sections = root.value as Map<string, Node>
  for (const [key, node] of sections) {
    if (KEYS.includes(key)) continue
    const meant = nearest(key, KEYS)
    refuse(
      node,
      node.entry,
      `${key}: unknown key.`,
      meant ? `Did you mean ${meant}?` : `The keys are ${KEYS.join(', ')}.`,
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
        matches: anchored(glob),
        value: readValue((node.value as string).trim(), node),
      }
    })
  }
  function globsOf(key: string, testOf: (glob: string) => PathTest): PathTest[] {
    const list = sections.get(key)
    if (!list?.value) return []
    const hint = 'Write "- glob" lines, indented under the key.'
    if (!Array.isArray(list.value)) refuse(list, list.start, `${key}: expected a list.`, hint)
    return (list.value as Node[]).map((item) =>
      typeof item.value === 'string' && item.value.trim()
        ? testOf(writtenIn(file, item.value.trim()))
        : refuse(item, item.start, 'expected a glob.', hint),
    )
  }
  const catalog = sections.get('catalog')
  if (catalog && typeof catalog.value !== 'string')
    refuse(
      catalog,
      catalog.start,
      'catalog: expected one value.',
      'Write a path or a URL after the key.',
    )
  return {
    folder: folderOf(file),
    catalog: catalog?.value
      ? schemaName(catalog.source, file, `${catalog.value}`.trim(), catalog.start)
      : undefined,
    exclude: globsOf('exclude', excluding),
    partial: globsOf('partial', anchored),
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

  /** Whether the file is one layer of several. */
  async isPartial(file: string): Promise<boolean> {
    const project = await this.of(file)
    return !!project?.partial.some((matches) => matches(file.slice(project.folder.length)))
  }

  /** Whether a project leaves out this file or folder. One further up counts too. */
  async excludes(path: string): Promise<boolean> {
    for (let project = await this.of(path); project; ) {
      const steps = path.slice(project.folder.length).split('/')
      const { exclude, folder } = project
      if (
        exclude.some((matches) =>
          steps.some((_, last) => matches(steps.slice(0, last + 1).join('/'))),
        )
      )
        return true
      const parent = folder.slice(0, -1)
      // A broken project further up is not this file's.
      project =
        folderOf(parent) && !isRoot(parent)
          ? await this.of(parent).catch(() => undefined)
          : undefined
    }
    return false
  }

  async #search(folder: string): Promise<Project | undefined> {
    const file = folder + PROJECT_FILE
    const input = await this.read(file)
    if (input !== undefined) return readProject(input, file, this.show(file))
    const parent = folder.slice(0, -1)
    return folderOf(parent) && !isRoot(parent) ? this.of(parent) : undefined
  }
}
