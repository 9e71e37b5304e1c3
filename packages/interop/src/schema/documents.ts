import { CfgError, type Issue, type Path } from '@cfg/core'
import { atPointer } from '@cfg/core/internal'
import { beside, folderOf, isUrl, isWebUrl, localPath, shownUrl, unescaped } from '../paths.js'
import { type Loaded, notFetched } from './download.js'
import { metaSchema } from './meta.js'

/** 0 is a schema that does not say, which may use the spellings of any draft. */
export type Draft = 0 | 4 | 6 | 7 | 2019 | 2020

export type Raw = Record<string, unknown>

export const isRaw = (value: unknown): value is Raw =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** A schema that has an address of its own: a whole file, or a part with an `$id`. */
export interface Resource {
  uri: string
  root: unknown
  draft: Draft
  /** The file that it is in, and the address of that file's top. */
  file: string
  fileUri: string
  anchors: Map<string, Raw>
  dynamicAnchors: Map<string, Raw>
}

export interface Target {
  schema: unknown
  resource: Resource
}

/** Interrupts work that needs a file which has not been asked for yet. */
class Unloaded {
  constructor(readonly file: string) {}
}

export const unusable = (file: string, reason: string, path?: Path): CfgError =>
  new CfgError({
    code: 'schema',
    reason: `not a usable JSON Schema: ${reason}`,
    source: file,
    path,
  })

/** The way from `value` to the object `wanted` inside it. */
function pathTo(value: unknown, wanted: unknown): Path | undefined {
  if (value === wanted) return []
  for (const [key, child] of typeof value === 'object' && value ? Object.entries(value) : []) {
    const rest = pathTo(child, wanted)
    if (rest) return [Array.isArray(value) ? Number(key) : key, ...rest]
  }
  return undefined
}

function draftOf({ $schema }: Raw, otherwise: Draft): Draft {
  const found = typeof $schema === 'string' && /draft(?:-0([467])|\/(2019|2020))/.exec($schema)
  return found ? (Number(found[1] ?? found[2]) as Draft) : otherwise
}

function absolute(reference: string, base: string): string {
  try {
    return new URL(reference, base).href
  } catch {
    // A URN is no base for anything but a fragment.
    return reference.startsWith('#') ? base + reference : reference
  }
}

const splitFragment = (uri: string): [string, string] => {
  const at = uri.indexOf('#')
  return at < 0 ? [uri, ''] : [uri.slice(0, at), uri.slice(at + 1)]
}

/** The keywords that hold a schema, or a list of them. In any other, an `$id` is only data. */
const SCHEMA_KEYWORDS =
  /^((all|any|one)Of|not|if|then|else|(prefix|additional|unevaluated)Items|items|contains|(additional|unevaluated)Properties|propertyNames|contentSchema)$/
const NAME_KEYWORDS =
  /^(properties|patternProperties|definitions|\$defs|dependencies|dependentSchemas)$/

/** The files of one schema, and what their addresses lead to. */
export class SchemaFiles {
  readonly notices: Issue[] = []
  readonly #byUri = new Map<string, Resource>()
  readonly #byFile = new Map<string, Resource>()
  readonly #resourceOf = new Map<unknown, Resource>()
  /** Each file that was asked for: `undefined` if there is none. */
  readonly #loaded = new Map<string, Loaded | undefined>()
  /** The addresses of the files that were downloaded. */
  readonly #addresses = new Map<string, string>()

  /** The error for what stands at `steps` in the schema `holder`. */
  mistake({ file }: Resource, reason: string, holder?: unknown, ...steps: Path): CfgError {
    const path = pathTo(this.#byFile.get(file)?.root, holder)
    return unusable(file, reason, path && [...path, ...steps])
  }

  notice(issue: Issue): void {
    if (!this.notices.some(({ reason }) => reason === issue.reason)) this.notices.push(issue)
  }

  /** Runs `work`, and again after yielding the name of each file that it turns out to need. */
  *loadingFor(work: () => void): Generator<string, void, Loaded | undefined> {
    for (;;) {
      try {
        return work()
      } catch (error) {
        if (!(error instanceof Unloaded)) throw error
        this.#loaded.set(error.file, yield error.file)
      }
    }
  }

  add(root: unknown, file: string, draft: Draft = 0, address?: string): Resource {
    const uri = address ?? `file:///${file.split('/').map(encodeURIComponent).join('/')}`
    // A file keeps its address beside a reference, since real schemas rely on that.
    const id = isRaw(root) ? this.#idOf({ ...root, $ref: null }, draftOf(root, draft)) : undefined
    const dialect = isRaw(root) && root.$schema
    if (typeof dialect === 'string' && !/^https?:\/\/json-schema\.org\/|^$/.test(dialect)) {
      const reason = `the dialect ${dialect} is not supported, so the standard keywords apply.`
      this.notice({ code: 'unknown-format', reason, source: file })
    }
    const [own] = splitFragment(absolute(id ?? '', uri))
    const resource = this.#resource(
      own || uri,
      root,
      isRaw(root) ? draftOf(root, draft) : draft,
      file,
      own || uri,
    )
    this.#byFile.set(file, resource)
    if (address) this.#addresses.set(file, address)
    this.#index(root, resource, false)
    return resource
  }

  resourceOf(schema: unknown): Resource | undefined {
    return this.#resourceOf.get(schema)
  }

  /** What a reference leads to, or `undefined` for an address that would have to be fetched. */
  find(reference: string, from: Resource, holder?: Raw): Target | undefined {
    const refuse = (why: string): never => {
      throw this.mistake(from, `${shownUrl(reference)} ${why}`, holder, '$ref')
    }
    const [uri, fragment] = splitFragment(absolute(reference, from.uri))
    const resource = reference.startsWith('#')
      ? from
      : (this.#byUri.get(uri) ?? this.#open(splitFragment(reference)[0], uri, from, refuse))
    if (!resource) return undefined
    const isPointer = !fragment || fragment.startsWith('/')
    const schema = isPointer
      ? atPointer(resource.root, fragment)
      : resource.anchors.get(unescaped(fragment))
    if (schema === undefined) refuse('leads nowhere.')
    return { schema, resource: this.resourceOf(schema) ?? resource }
  }

  #file(name: string, from: Resource): Resource | undefined {
    const file = isWebUrl(name) ? shownUrl(name) : name
    const known = this.#byFile.get(file)
    if (!known && !this.#loaded.has(name)) throw new Unloaded(name)
    const loaded = this.#loaded.get(name)
    // A file that names no draft keeps its checks of `format`, which 2020-12 would switch off.
    const draft = from.draft === 2020 ? 0 : from.draft
    return known ?? (loaded && this.add(loaded.data, file, draft, loaded.address))
  }

  #open(
    written: string,
    uri: string,
    from: Resource,
    refuse: (why: string) => never,
  ): Resource | undefined {
    const meta = metaSchema(uri)
    if (meta) return this.#byFile.get(uri) ?? this.add(meta, uri, 0, uri)
    // Schemas that are published side by side are also saved side by side.
    const home = folderOf(from.fileUri)
    const isSibling = home !== '' && uri.startsWith(home) && localPath(written) === written
    const relative = isSibling
      ? uri.slice(home.length)
      : isUrl(written) || written.startsWith('//')
        ? undefined
        : written
    const address = this.#addresses.get(from.file)
    let url = uri
    let found: Resource | undefined
    if (address) {
      if (relative !== undefined && !/^file:/i.test(uri)) url = absolute(relative, address)
      if (/^file:/i.test(url)) refuse('is a local file, which a downloaded schema may not read.')
    } else if (relative !== undefined || localPath(written) !== written) {
      const file = beside(
        from.file,
        relative === undefined ? localPath(written) : unescaped(relative),
      )
      found = this.#file(file, from) ?? this.#file(`${file}.json`, from)
      if (!found && uri.startsWith('file:')) refuse('leads to no file.')
    }
    if (isWebUrl(url)) found ??= this.#file(url, from)
    if (!found) this.notice(notFetched(url, from.file))
    return found
  }

  #idOf(schema: Raw, draft: Draft): string | undefined {
    if (typeof schema.$ref === 'string' && draft && draft < 2019) return undefined
    const id = schema.$id ?? (draft === 4 ? schema.id : undefined)
    return typeof id === 'string' ? id : undefined
  }

  #resource(uri: string, root: unknown, draft: Draft, file: string, fileUri: string): Resource {
    const resource = {
      uri,
      root,
      draft,
      file,
      fileUri,
      anchors: new Map(),
      dynamicAnchors: new Map(),
    }
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, resource)
    return resource
  }

  /** `holdsNames` is an object whose keys are the user's names, not keywords. */
  #index(value: unknown, outer: Resource, holdsNames: boolean): void {
    if (typeof value !== 'object' || value === null) return
    let resource = outer
    if (isRaw(value) && !holdsNames) {
      const id = this.#idOf(value, outer.draft)
      const [uri, fragment] = id ? splitFragment(absolute(id, outer.uri)) : ['', '']
      if (id && !id.startsWith('#') && value !== outer.root && uri !== outer.uri) {
        resource = this.#resource(
          uri,
          value,
          draftOf(value, outer.draft),
          outer.file,
          outer.fileUri,
        )
      }
      const dynamic = value.$recursiveAnchor === true ? '' : value.$dynamicAnchor
      for (const name of [id && fragment, value.$anchor, dynamic]) {
        if (name && typeof name === 'string') resource.anchors.set(name, value)
      }
      if (typeof dynamic === 'string') resource.dynamicAnchors.set(dynamic, value)
      this.#resourceOf.set(value, resource)
    }
    for (const [key, child] of Object.entries(value)) {
      const namesSchemas = !holdsNames && NAME_KEYWORDS.test(key)
      if (holdsNames || namesSchemas || Array.isArray(value) || SCHEMA_KEYWORDS.test(key))
        this.#index(child, resource, namesSchemas)
    }
  }
}
