import { fileURLToPath } from 'node:url'
import { readIfThere } from '@cfg/core/internal-node'
import { readCached } from '@cfg/interop/internal-node'
import { createConnection } from 'vscode-languageserver/node'
import { serve } from './server.js'

/** Serves an editor over standard input and output, until it says to exit. */
export function serveStdio(): void {
  serve(
    createConnection(process.stdin, process.stdout),
    async (uri) => (uri.startsWith('file:') ? readIfThere(fileURLToPath(uri)) : undefined),
    async (url) => readCached(url),
  )
}
