import fs from 'node:fs'
import { join } from 'node:path'
import { describeWith, scratch } from '@cfg/testkit'
import { beforeAll, expect, test, vi } from 'vitest'
import { openCode } from './code'
import { PROJECT } from './project'
import { ROOT, run, tool } from './repository'

/** A second extension, which does what a user would and saves what it saw. It runs in Node. */
const driver = (steps) => ({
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
const inFolder = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name)
const pause = () => new Promise((done) => setTimeout(done, 100))
async function steps() {${steps}}
exports.activate = async () =>
  vscode.workspace.fs.writeFile(inFolder('seen.json'), Buffer.from(JSON.stringify(await steps().catch(String))))`,
})

const SERVED = `
  const uri = inFolder('app.nt')
  const document = await vscode.workspace.openTextDocument(uri)
  await vscode.window.showTextDocument(document)
  while (!vscode.languages.getDiagnostics(uri).length) await pause()
  const [{ message, range }] = vscode.languages.getDiagnostics(uri)
  const { items } = await vscode.commands.executeCommand('vscode.executeCompletionItemProvider', uri, new vscode.Position(2, 2))
  await vscode.commands.executeCommand('editor.action.formatDocument')
  return {
    isInNode: !!vscode.extensions.getExtension('cfg.cfg')?.isActive,
    language: document.languageId,
    diagnostic: [range.start.character, message],
    completions: items.map((item) => item.label),
    formatted: document.getText(),
    trims: vscode.workspace.getConfiguration('files', document).inspect('trimTrailingWhitespace').defaultLanguageValue,
  }`

/** Keys to type, the text that they leave, and a comment's marker. */
const LANGUAGES = {
  sml: ['a:\nb: "', 'a:\n    b: ""', '//'],
  keytree: ['a:\nb: c', 'a:\n    b: c', '//'],
  nestedtext: ['a:\n[', 'a:\n    []', '#'],
  mico: ['a: [', 'a: [', undefined],
  scfg: ['a {\nb "', 'a {\n\tb ""\n}', '#'],
  lqf: ['a >> [\n"', 'a >> [\n    ""\n]', '#'],
  onefig: ['a = {\nb = "', 'a = {\n    b = ""\n}', '#'],
}

const TYPED = `
  const { executeCommand } = vscode.commands
  async function open(language, content) {
    const document = await vscode.workspace.openTextDocument({ language, content })
    await vscode.window.showTextDocument(document)
    return document
  }
  const seen = {}
  for (const [language, [keys, wanted, marker]] of Object.entries(${JSON.stringify(LANGUAGES)})) {
    const commented = await open(language, 'a')
    // A language's configuration loads some time after its first document opens.
    for (let tries = marker ? 300 : 20; tries && commented.getText() === 'a'; tries--) {
      await executeCommand('editor.action.commentLine')
      await pause()
    }
    // A bracket closes only once the lines above it are tokenized, which a busy machine delays.
    let typed
    for (let tries = 10; tries && typed?.getText() !== wanted; tries--) {
      typed = await open(language, '')
      for (const text of keys) await executeCommand('type', { text }).then(pause)
    }
    seen[language] = [typed.getText(), commented.getText()]
  }
  return seen`

const ENTERED = `
  const { executeCommand } = vscode.commands
  const uri = inFolder('a.nt')
  const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument(uri))
  while (!vscode.languages.getDiagnostics(uri).length) await pause()
  editor.selection = new vscode.Selection(1, 6, 1, 6)
  await executeCommand('workbench.action.focusActiveEditorGroup')
  const afterEnter = async (act) => {
    await act()
    for (let count = 0; count < 20; count++) await pause()
    await executeCommand('acceptSelectedSuggestion')
    return editor.document.lineAt(1).text
  }
  const spaced = await afterEnter(() => executeCommand('type', { text: ' ' }))
  let asked = spaced
  for (let tries = 20; tries && asked === spaced; tries--) {
    await executeCommand('workbench.action.focusActiveEditorGroup')
    asked = await afterEnter(() => executeCommand('editor.action.triggerSuggest'))
  }
  return [spaced, asked]`

const seenIn = (folder) =>
  vi.waitFor(() => JSON.parse(fs.readFileSync(join(folder, 'seen.json'), 'utf8')), 100_000)

describeWith('CODE_SERVER', 'the .vsix, in real VS Code', (program) => {
  const vsix = join(ROOT, 'packages/vscode/dist/cfg.vsix')
  beforeAll(() => void run(join(ROOT, 'packages/vscode'), tool('pnpm'), ['vsix']))

  test.for([
    ['desktop', 'workspace'],
    ['web', 'web'],
  ])('its %s entry shows a diagnostic, completes a key and formats', async ([entry, kind]) => {
    const folder = scratch(PROJECT)
    const settings = { 'remote.extensionKind': { 'cfg.cfg': [kind] } }
    await openCode(program, { vsix, folder, settings, extensions: driver(SERVED) })
    expect(await seenIn(folder)).toEqual({
      isInNode: entry === 'desktop',
      language: 'nestedtext',
      diagnostic: [8, expect.stringMatching(/^db\.port: expected a number/)],
      completions: ['host'],
      formatted: 'db:\n    port: many\n\nnote: spaces  \n',
      trims: false,
    })
  })

  test('after a space, Enter has no value to accept until one is asked for', async () => {
    const schema = JSON.stringify({ properties: { level: { enum: ['info'] } } })
    const folder = scratch({ 'a.nt': '#:schema s.json\nlevel:\n', 's.json': schema })
    await openCode(program, { vsix, folder, extensions: driver(ENTERED) })
    expect(await seenIn(folder)).toEqual(['level: ', 'level: info'])
  })

  test('the walkthrough shows its picture', async () => {
    const folder = scratch()
    const choosing = `vscode.commands.executeCommand('welcome.showAllWalkthroughs'); return true`
    const page = await openCode(program, { vsix, folder, extensions: driver(choosing) })
    // A narrow editor leaves pictures out.
    await page.setViewportSize({ width: 1800, height: 900 })
    await seenIn(folder)
    await page.getByRole('option', { name: 'Get started with cfg' }).click({ timeout: 100_000 })
    const picture = page.locator('.getting-started-media img')
    const width = () => picture.evaluate((image) => image.naturalWidth)
    await expect.poll(width, { timeout: 60_000 }).toBeGreaterThan(0)
  })

  test('each language has its comments, brackets and indentation', async () => {
    const folder = scratch()
    await openCode(program, { vsix, folder, extensions: driver(TYPED) })
    const expected = Object.entries(LANGUAGES).map(([name, [, text, marker]]) => [
      name,
      [text, marker ? `${marker} a` : 'a'],
    ])
    expect(await seenIn(folder)).toEqual(Object.fromEntries(expected))
  })
})
