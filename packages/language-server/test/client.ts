import { spawn } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { formatOf } from '@cfg/all'
import { scratch } from '@cfg/testkit'
import { expect, onTestFinished } from 'vitest'
import { createMessageConnection } from 'vscode-jsonrpc/node'
import { TextDocument } from 'vscode-languageserver-textdocument'

const BIN = fileURLToPath(new URL('../../cli/dist/bin.cjs', import.meta.url))

/** What today's editors can do, but for snippets and Markdown. */
const CAPABLE = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) },
    },
  },
}

/** Starts the built `cfg lsp` in a folder with these files. `null` for `capabilities` leaves it uninitialized. */
export async function editor(files = {}, capabilities = CAPABLE) {
  const folder = scratch(
    Object.fromEntries(
      Object.entries(files).map(([name, data]) => [
        name,
        typeof data === 'string' ? data : JSON.stringify(data),
      ]),
    ),
  )
  const child = spawn(process.execPath, [BIN, 'lsp', '--stdio'], {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const connection = createMessageConnection(child.stdout, child.stdin)
  const logged = []
  const published = new Map()
  let wake = () => {}
  connection.onNotification('window/logMessage', ({ message }) => logged.push(message))
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params)
    wake()
  })
  connection.listen()
  onTestFinished(() => {
    connection.dispose()
    child.kill()
    expect(logged).toEqual([])
  })
  const initialize = () =>
    connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      capabilities: capabilities ?? {},
    })
  const offered = capabilities && (await initialize()).capabilities
  const uriOf = (name) => (/^[\w-]+:/.test(name) ? name : pathToFileURL(join(folder, name)).href)

  /** Opens a document. In a text, `‸` is the cursor. */
  function open(name, first, languageId = formatOf(name)?.name ?? 'plaintext') {
    const uri = uriOf(name)
    let document = TextDocument.create(uri, languageId, 0, '')
    let position = document.positionAt(0)
    const load = (text, version) => {
      document = TextDocument.create(uri, languageId, version, text.replace('‸', ''))
      position = document.positionAt(Math.max(0, text.indexOf('‸')))
      return { uri, languageId, version, text: document.getText() }
    }
    connection.sendNotification('textDocument/didOpen', { textDocument: load(first, 1) })
    return {
      uri,
      type(text) {
        const textDocument = load(text, document.version + 1)
        connection.sendNotification('textDocument/didChange', {
          textDocument,
          contentChanges: [{ text: textDocument.text }],
        })
        return this
      },
      async diagnostics(isReady = () => true) {
        const isThere = (last) => last?.version === document.version && isReady(last.diagnostics)
        while (!isThere(published.get(uri)))
          await new Promise((resolve) => {
            wake = resolve
          })
        return published.get(uri).diagnostics
      },
      ask: (method, params) =>
        connection.sendRequest(`textDocument/${method}`, {
          textDocument: { uri },
          position,
          ...params,
        }),
      textAt: (range) => document.getText(range),
      edited: (edits) => TextDocument.applyEdits(document, edits),
    }
  }
  const save = (name, data) =>
    fs.writeFileSync(join(folder, name), typeof data === 'string' ? data : JSON.stringify(data))
  return { folder, open, save, uriOf, offered, initialize, connection, child }
}
