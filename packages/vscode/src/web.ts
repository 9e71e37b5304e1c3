import { type ExtensionContext, Uri, workspace } from 'vscode'
import { LanguageClient } from 'vscode-languageclient/browser'
import { OPTIONS, start } from './client.js'

export async function activate(context: ExtensionContext): Promise<void> {
  // VS Code starts no worker by the address of an extension that is installed on a remote machine.
  const code = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'worker.js'))
  const blob = new Blob([new TextDecoder().decode(code)], { type: 'text/javascript' })
  const worker = new Worker(URL.createObjectURL(blob))
  return start(context, new LanguageClient('cfg', 'cfg', worker, OPTIONS))
}
