import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describeWith, scratch } from '@cfg/testkit'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { openCode } from './code'
import { PROJECT } from './project'
import { ROOT, run, tool } from './repository'

/** Runs inside VS Code. */
const SUITE = `
const vscode = require('vscode')
exports.run = async () => {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'app.nt')
  const document = await vscode.workspace.openTextDocument(uri)
  await vscode.window.showTextDocument(document)
  while (!vscode.languages.getDiagnostics(uri).length) await new Promise((done) => setTimeout(done, 100))
  const [{ message, range }] = vscode.languages.getDiagnostics(uri)
  const { items } = await vscode.commands.executeCommand('vscode.executeCompletionItemProvider', uri, new vscode.Position(2, 2))
  await vscode.commands.executeCommand('editor.action.formatDocument')
  const trims = vscode.workspace.getConfiguration('files', document).inspect('trimTrailingWhitespace').defaultLanguageValue
  console.log('RESULT' + JSON.stringify([document.languageId, message, range.start.character, items.map((item) => item.label), document.getText(), trims]))
}`

/** Runs the desktop entry against a stand-in for VS Code, which has one document open. */
const DESKTOP = `
const Module = require('node:module'), fs = require('node:fs'), path = require('node:path'), url = require('node:url')
const anything = (own = {}) => new Proxy(Object.assign(function () { return new.target ? undefined : anything() }, own), {
  get: (target, key) => (key in target ? target[key] : typeof key === 'symbol' || key === 'then' ? undefined : (target[key] = anything())),
})
const href = url.pathToFileURL('app.nt').href
const uri = { scheme: 'file', fsPath: path.resolve('app.nt'), toString: () => href }
const document = { uri, languageId: 'nestedtext', version: 1, getText: () => fs.readFileSync('app.nt', 'utf8') }
const set = (_, [first]) => { console.log(first.message); process.exit() }
const vscode = anything({
  version: '1.91.0',
  env: { appName: 'stand-in', language: 'en' },
  Diagnostic: class { constructor(range, message) { this.message = message } },
  EventEmitter: class { heard = []; event = (listener) => { this.heard.push(listener); return this }; fire(value) { for (const listener of this.heard) listener(value) }; dispose() {} },
  CancellationTokenSource: class { token = { isCancellationRequested: false }; cancel() {} },
  Uri: { parse: () => uri },
  languages: anything({ match: () => 1, createDiagnosticCollection: () => anything({ set }) }),
  window: anything({ visibleTextEditors: [], tabGroups: anything({ all: [] }), activeTextEditor: undefined }),
  workspace: anything({ textDocuments: [document], notebookDocuments: [], workspaceFolders: undefined, getConfiguration: () => ({ get: (_, otherwise) => otherwise }) }),
})
const load = Module._load
Module._load = (name, ...rest) => (name === 'vscode' ? vscode : load(name, ...rest))
const folder = process.argv[2]
require(path.join(folder, require(path.join(folder, 'package.json')).main))
  .activate({ subscriptions: [], asAbsolutePath: (name) => path.join(folder, name) })
setTimeout(() => process.exit(1), 60000)`

describeWith('VSCODE_WEB', 'the .vsix', (tools) => {
  let unpacked = ''
  const extension = () => join(unpacked, 'extension')
  beforeAll(() => {
    unpacked = fs.mkdtempSync(join(tmpdir(), 'cfg-vsix-'))
    run(join(ROOT, 'packages/vscode'), tool('pnpm'), ['vsix'])
    run(unpacked, process.env.PYTHON, [
      '-m',
      'zipfile',
      '-e',
      join(ROOT, 'packages/vscode/dist/cfg.vsix'),
      '.',
    ])
  })
  afterAll(() => fs.rmSync(unpacked, { recursive: true }))

  test('in real VS Code, it shows a diagnostic, completes a key and formats', async () => {
    fs.writeFileSync(join(extension(), 'suite.js'), SUITE)
    const lines = []
    const options = {
      extensionDevelopmentPath: extension(),
      extensionTestsPath: join(extension(), 'suite.js'),
      folderMountPath: scratch(PROJECT),
    }
    const { close } = await openCode(tools, options, async (page) => {
      await page.exposeFunction('codeAutomationLog', (_, parts) => lines.push(parts.join(' ')))
      await page.exposeFunction('codeAutomationExit', (code) => lines.push(`EXIT${code}`))
    })
    onTestFinished(close)
    await expect.poll(() => lines.join('\n'), { timeout: 200_000 }).toMatch(/EXIT/)
    expect(lines).toContain('EXIT0')
    expect(JSON.parse(/RESULT(.*)/.exec(lines.join('\n'))[1])).toEqual([
      'nestedtext',
      expect.stringMatching(/^db\.port: expected a number/),
      8,
      ['host'],
      'db:\n    port: many\n\nnote: spaces  \n',
      false,
    ])
  })

  test('its desktop entry starts the server, and passes a diagnostic on', () => {
    const folder = scratch({ ...PROJECT, 'desktop.cjs': DESKTOP })
    expect(run(folder, process.execPath, ['desktop.cjs', extension()])).toMatch(
      /^db\.port: expected a number/,
    )
  })
})
