import type { ExtensionContext } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'
import { OPTIONS, start } from './client.js'

export function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('server.cjs'), transport: TransportKind.stdio }
  return start(context, new LanguageClient('cfg', 'cfg', server, OPTIONS))
}
