import {
  CodeActionKind,
  type Connection,
  ErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { version } from '../package.json'
import { abilitiesOf } from './abilities.js'
import type { Checked } from './check.js'
import { completion } from './features/completion.js'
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
  // Not a space: Enter after `key: ` would accept a value that nobody chose.
  completionProvider: { triggerCharacters: ['"', '.'] },
  hoverProvider: true,
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  documentLinkProvider: {},
  semanticTokensProvider: { legend: LEGEND, full: true },
}

const APPLY_FIX = 'cfg.applyFix'

/** The protocol's side of the server. Without `readSaved`, files that are not open are the editor's to read. */
export function serve(connection: Connection, readSaved?: ReadUri, readCached?: ReadUri): void {
  const workspace = new Workspace(readSaved ?? (async () => undefined), readCached)
  const documents = new TextDocuments(TextDocument)
  let abilities = abilitiesOf({})
  let stage: 'new' | 'serving' | 'shut down' = 'new'
  function requireStage(wanted: typeof stage): void {
    if (stage === wanted) return
    const code = stage === 'new' ? ErrorCodes.ServerNotInitialized : ErrorCodes.InvalidRequest
    throw new ResponseError(
      code,
      `The server is ${stage === 'new' ? 'not initialized' : `already ${stage}`}.`,
    )
  }
  const log = (error: unknown): void => connection.console.error(`${Object(error).stack ?? error}`)

  connection.onInitialize(({ capabilities, initializationOptions }) => {
    requireStage('new')
    stage = 'serving'
    abilities = abilitiesOf(capabilities)
    // Not before, since notifications that come earlier are to be dropped.
    documents.listen(connection)
    if (initializationOptions?.readsFiles) {
      workspace.readSaved = async (uri) =>
        (uri.startsWith('file:') && readSaved
          ? readSaved(uri)
          : await connection.sendRequest<string | null>('cfg/readFile', { uri })) ?? undefined
    }
    const fixes = abilities.editsInActions
      ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } }
      : {
          codeActionProvider: abilities.appliesEdits,
          executeCommandProvider: { commands: [APPLY_FIX] },
        }
    return { capabilities: { ...CAPABILITIES, ...fixes }, serverInfo: { name: 'cfg', version } }
  })
  connection.onShutdown(() => {
    requireStage('serving')
    stage = 'shut down'
  })
  connection.onRequest((method) => {
    requireStage('serving')
    throw new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`)
  })

  const waiting = new Set<string>()
  async function publish(uri: string): Promise<void> {
    const [checking, version] = [workspace.checkOf(uri), workspace.versionOf(uri)]
    const checked = await checking
    if (!checked || stage !== 'serving' || !workspace.isCurrent(uri, checking)) return
    await connection.sendDiagnostics({
      uri,
      version,
      diagnostics: diagnostics(checked, workspace.isImported(checked), abilities),
    })
    // A script that was judged alone may now turn out to be a part of this one.
    for (const path of checked.imports.keys()) {
      const part = await workspace.checkOf(joinUri(checked.files.origin, path))
      if (!part?.issues.length || part === checked) continue
      const { uri: its } = part.document
      await connection.sendDiagnostics({
        uri: its,
        version: workspace.versionOf(its),
        diagnostics: diagnostics(part, true, abilities),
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

  documents.onDidChangeContent(({ document }) => schedule(workspace.change(document.uri, document)))
  documents.onDidClose(({ document: { uri } }) => {
    schedule(workspace.change(uri, undefined))
    connection.sendDiagnostics({ uri, diagnostics: [] }).catch(log)
  })
  documents.onDidSave(checkAll)
  connection.onDidChangeWatchedFiles(checkAll)

  const feature =
    <Params extends { textDocument: { uri: string } }, Result>(
      answer: (checked: Checked, params: Params) => Result,
    ) =>
    async (params: Params): Promise<Result | null> => {
      requireStage('serving')
      const checked = await workspace.checkOf(params.textDocument.uri)
      return checked ? answer(checked, params) : null
    }
  connection.onCompletion(
    feature(({ document }, { position }) => completion(document, position, abilities)),
  )
  connection.onHover(
    feature(({ document }, { position }) => hover(document, position, abilities.markdownInHover)),
  )
  connection.onCodeAction(
    feature((checked, { range, context }) => {
      const isWanted =
        context?.only?.some((kind) => !kind || kind === CodeActionKind.QuickFix) ?? true
      const fixes = isWanted ? quickFixes(checked, range) : []
      if (abilities.editsInActions) return fixes
      return abilities.appliesEdits
        ? fixes.map(({ title, edit }) => ({ title, command: APPLY_FIX, arguments: [edit] }))
        : []
    }),
  )
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    requireStage('serving')
    if (command !== APPLY_FIX || !edit)
      throw new ResponseError(ErrorCodes.InvalidParams, `Unknown command ${command}`)
    await connection.workspace.applyEdit(edit)
  })
  connection.onDocumentFormatting(feature(({ document }) => formatting(document)))
  connection.onDocumentSymbol(feature(({ document }) => symbols(document, abilities)))
  connection.onFoldingRanges(
    feature(({ document }) => folds(document).slice(0, abilities.mostFolds)),
  )
  connection.onSelectionRanges(
    feature(({ document }, { positions }) =>
      positions.map((position) => selection(document, position)),
    ),
  )
  connection.onDocumentLinks(feature(links))
  connection.languages.semanticTokens.on(feature(({ document }) => semanticTokens(document)))
  connection.listen()
}
