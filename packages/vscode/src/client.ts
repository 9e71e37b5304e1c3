import { type ExtensionContext, Uri, workspace } from 'vscode'
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient'
import { LANGUAGES } from './languages.js'

export const OPTIONS: LanguageClientOptions = {
  documentSelector: Object.keys(LANGUAGES).map((language) => ({ language })),
  // Only the editor can read the files of a virtual or remote workspace.
  initializationOptions: { readsFiles: true },
}

async function readFile({ uri }: { uri: string }): Promise<string | null> {
  try {
    return new TextDecoder().decode(await workspace.fs.readFile(Uri.parse(uri)))
  } catch {
    return null
  }
}

export async function start(context: ExtensionContext, client: BaseLanguageClient): Promise<void> {
  // The client knows only of the seven languages, and a schema is in another.
  const tellOfSave = ({ uri }: { uri: Uri }): Promise<void> =>
    client.sendNotification('workspace/didChangeWatchedFiles', {
      changes: [{ uri: `${uri}`, type: 2 }],
    })
  context.subscriptions.push(
    client,
    client.onRequest('cfg/readFile', readFile),
    workspace.onDidSaveTextDocument(tellOfSave),
  )
  await client.start()
}
