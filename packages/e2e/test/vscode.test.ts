import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith, scratch } from '@cfg/testkit'
import { beforeAll, expect, test, vi } from 'vitest'
import { openCode } from './code'
import { PROJECT } from './project'
import { ROOT, run, tool } from './repository'

/** A second extension, which does what a user would and saves what it saw. It runs in Node. */
const DRIVER = {
  'test.driver-1.0.0/package.json': JSON.stringify({
    name: 'driver',
    publisher: 'test',
    version: '1.0.0',
    engines: { vscode: '^1.91.0' },
    main: 'main.js',
    activationEvents: ['onStartupFinished'],
  }),
  'test.driver-1.0.0/main.js': `
const vscode = require('vscode')
exports.activate = async () => {
  const inFolder = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name)
  const uri = inFolder('app.nt')
  const document = await vscode.workspace.openTextDocument(uri)
  await vscode.window.showTextDocument(document)
  while (!vscode.languages.getDiagnostics(uri).length) await new Promise((done) => setTimeout(done, 100))
  const [{ message, range }] = vscode.languages.getDiagnostics(uri)
  const { items } = await vscode.commands.executeCommand('vscode.executeCompletionItemProvider', uri, new vscode.Position(2, 2))
  await vscode.commands.executeCommand('editor.action.formatDocument')
  await vscode.workspace.fs.writeFile(inFolder('seen.json'), Buffer.from(JSON.stringify({
    isInNode: !!vscode.extensions.getExtension('cfg.cfg')?.isActive,
    language: document.languageId,
    diagnostic: [range.start.character, message],
    completions: items.map((item) => item.label),
    formatted: document.getText(),
    trims: vscode.workspace.getConfiguration('files', document).inspect('trimTrailingWhitespace').defaultLanguageValue,
  })))
}`,
}

describeWith('CODE_SERVER', 'the .vsix, in real VS Code', (program) => {
  const vsix = join(ROOT, 'packages/vscode/dist/cfg.vsix')
  beforeAll(() => void run(join(ROOT, 'packages/vscode'), tool('pnpm'), ['vsix']))

  test.for([
    ['desktop', 'workspace'],
    ['web', 'web'],
  ])('its %s entry shows a diagnostic, completes a key and formats', async ([entry, kind]) => {
    const folder = scratch(PROJECT)
    const settings = { 'remote.extensionKind': { 'cfg.cfg': [kind] } }
    await openCode(program, { vsix, folder, settings, extensions: DRIVER })
    const seen = () => JSON.parse(fs.readFileSync(join(folder, 'seen.json'), 'utf8'))
    expect(await vi.waitFor(seen, 100_000)).toEqual({
      isInNode: entry === 'desktop',
      language: 'nestedtext',
      diagnostic: [8, expect.stringMatching(/^db\.port: expected a number/)],
      completions: ['host'],
      formatted: 'db:\n    port: many\n\nnote: spaces  \n',
      trims: false,
    })
  })
})
