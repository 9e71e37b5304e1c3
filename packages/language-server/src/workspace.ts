import type { TextDocument } from 'vscode-languageserver-textdocument'
import { type Checked, check } from './check.js'
import { Files, isDetached, keyOf, type ReadUri, Schemas, splitUri } from './files.js'

interface Open {
  text: TextDocument
  /** Dropped when the document, or a file that it read, changes. */
  checking?: Promise<Checked | undefined> | undefined
  /** The last check that ended. */
  checked?: Checked | undefined
}

/** The open documents, each checked once for each change. */
export class Workspace {
  readonly #open = new Map<string, Open>()
  readonly #schemas = new Schemas()

  constructor(
    public readSaved: ReadUri,
    readonly readCached?: ReadUri,
  ) {}

  get uris(): string[] {
    return [...this.#open.values()].map(({ text }) => text.uri)
  }

  /** Notes a change, and returns the documents whose issues may have changed with it. */
  change(uri: string, text: TextDocument | undefined): string[] {
    const key = keyOf(uri)
    const checked = this.#open.get(key)?.checked
    if (text) this.#open.set(key, { text, checked })
    else this.#open.delete(key)
    const { origin, path } = splitUri(uri)
    const affected = [...this.#open.values()].filter((open) => {
      const { files, path: own } = open.checked ?? {}
      // One whose check has not ended may be reading the changed file right now.
      const reads = !files || (files.origin === origin && files.seen.has(path))
      return open.text === text || reads || (own !== undefined && checked?.imports.has(own))
    })
    for (const open of affected) open.checking = undefined
    return affected.map((open) => open.text.uri)
  }

  forgetChecks(): void {
    for (const open of this.#open.values()) open.checking = undefined
  }

  versionOf(uri: string): number | undefined {
    return this.#open.get(keyOf(uri))?.text.version
  }

  checkOf(uri: string): Promise<Checked | undefined> {
    const open = this.#open.get(keyOf(uri))
    if (!open) return Promise.resolve(undefined)
    if (open.checking) return open.checking
    const files = new Files(
      isDetached(uri) ? 'file://' : splitUri(uri).origin,
      async (other) => this.#open.get(keyOf(other))?.text.getText() ?? this.readSaved(other),
      this.readCached,
    )
    const checking = check(
      open.text.uri,
      open.text.languageId,
      open.text.getText(),
      files,
      this.#schemas,
    ).then((checked) => {
      if (open.checking === checking) open.checked = checked
      return checked
    })
    open.checking = checking
    return checking
  }

  /** Whether this is still the check of its document as that is now. */
  isCurrent(uri: string, checking: Promise<unknown>): boolean {
    return this.#open.get(keyOf(uri))?.checking === checking
  }

  isImported({ path }: Checked): boolean {
    return [...this.#open.values()].some(
      ({ checked }) => checked?.path !== path && checked?.imports.has(path),
    )
  }
}
