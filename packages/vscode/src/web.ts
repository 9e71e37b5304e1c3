import { type ExtensionContext, Uri } from 'vscode'
import { LanguageClient } from 'vscode-languageclient/browser'
import { OPTIONS, start } from './client.js'

export function activate(context: ExtensionContext): Promise<void> {
  const worker = new Worker(Uri.joinPath(context.extensionUri, 'worker.js').toString(true))
  return start(context, new LanguageClient('cfg', 'cfg', worker, OPTIONS))
}
