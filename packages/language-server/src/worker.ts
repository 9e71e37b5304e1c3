import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
} from 'vscode-languageserver/browser'
import { serve } from './server.js'

/** A worker's own scope, or one end of a `MessageChannel`. */
export interface Port {
  postMessage(message: unknown): void
}

/**
 * Serves an editor from a web worker. It sees the documents that are open. With the initialization
 * option `readsFiles`, it asks the editor for others, by the request `cfg/readFile`.
 */
export function serveWorker(port: Port = globalThis as unknown as Port): void {
  serve(
    createConnection(
      new BrowserMessageReader(port as never),
      new BrowserMessageWriter(port as never),
    ),
  )
}
