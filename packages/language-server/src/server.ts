import {
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { version } from '../package.json'
import type { Checked } from './check.js'
import { type Abilities, completion } from './features/completion.js'
import { diagnostics } from './features/diagnostics.js'
import { quickFixes } from './features/fixes.js'
import { formatting } from './features/format.js'
import { hover } from './features/hover.js'
import { folds, links, selection, symbols } from './features/structure.js'
import { LEGEND, semanticTokens } from './features/tokens.js'
import { joinUri, type ReadUri } from './files.js'
import { Workspace } from './workspace.js'

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [' ', '"', '.'] },
  hoverProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  documentLinkProvider: {},
  semanticTokensProvider: { legend: LEGEND, full: true },
}

/** The protocol's side of the server. Without `readSaved`, files that are not open are the editor's to read. */
export function serve(connection: Connection, readSaved?: ReadUri): void {
  const workspace = new Workspace(readSaved ?? (async () => undefined))
  const abilities: Abilities = { snippets: false, keepsIndentation: false }
  const log = (error: unknown): void => connection.console.error(`${Object(error).stack ?? error}`)

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const { snippetSupport = false, insertTextModeSupport } =
      capabilities.textDocument?.completion?.completionItem ?? {}
    Object.assign(abilities, {
      snippets: snippetSupport,
      keepsIndentation: !!insertTextModeSupport?.valueSet.includes(1),
    })
    if (initializationOptions?.readsFiles) {
      workspace.readSaved = async (uri) =>
        (uri.startsWith('file:') && readSaved
          ? readSaved(uri)
          : await connection.sendRequest<string | null>('cfg/readFile', { uri })) ?? undefined
    }
    return { capabilities: CAPABILITIES, serverInfo: { name: 'cfg', version } }
  })

  const waiting = new Set<string>()
  async function publish(uri: string): Promise<void> {
    const [checking, version] = [workspace.checkOf(uri), workspace.versionOf(uri)]
    const checked = await checking
    if (!checked || !workspace.isCurrent(uri, checking)) return
    await connection.sendDiagnostics({
      uri,
      version,
      diagnostics: diagnostics(checked, workspace.isImported(checked)),
    })
    // A script that was judged alone may now turn out to be a part of this one.
    for (const path of checked.imports.keys()) {
      const part = await workspace.checkOf(joinUri(checked.files.origin, path))
      if (!part?.issues.length || part === checked) continue
      const { uri: its } = part.document
      await connection.sendDiagnostics({
        uri: its,
        version: workspace.versionOf(its),
        diagnostics: diagnostics(part, true),
      })
    }
  }
  /** Keystrokes that come while a check runs are checked together. */
  function schedule(uris: string[]): void {
    const isIdle = !waiting.size
    for (const uri of uris) waiting.add(uri)
    if (!isIdle) return
    setTimeout(() => {
      for (const uri of waiting) publish(uri).catch(log)
      waiting.clear()
    })
  }
  function checkAll(): void {
    workspace.forgetChecks()
    schedule(workspace.uris)
  }

  const documents = new TextDocuments(TextDocument)
  documents.onDidChangeContent(({ document }) => schedule(workspace.change(document.uri, document)))
  documents.onDidClose(({ document: { uri } }) => {
    schedule(workspace.change(uri, undefined))
    connection.sendDiagnostics({ uri, diagnostics: [] }).catch(log)
  })
  documents.onDidSave(checkAll)
  connection.onDidChangeWatchedFiles(checkAll)
  documents.listen(connection)

  const feature =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (checked: Checked, params: Params) => Result,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const checked = await workspace.checkOf(params.textDocument.uri)
      return checked ? answer(checked, params) : null
    }
  connection.onCompletion(
    feature(({ document }, { position }) => completion(document, position, abilities)),
  )
  connection.onHover(feature(({ document }, { position }) => hover(document, position)))
  connection.onCodeAction(feature((checked, { range }) => quickFixes(checked, range)))
  connection.onDocumentFormatting(feature(({ document }) => formatting(document)))
  connection.onDocumentSymbol(feature(({ document }) => symbols(document)))
  connection.onFoldingRanges(feature(({ document }) => folds(document)))
  connection.onSelectionRanges(
    feature(({ document }, { positions }) =>
      positions.map((position) => selection(document, position)),
    ),
  )
  connection.onDocumentLinks(feature(links))
  connection.languages.semanticTokens.on(feature(({ document }) => semanticTokens(document)))
  connection.listen()
}
