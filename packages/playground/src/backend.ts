import { LSPClient, languageServerExtensions, type Transport } from '@codemirror/lsp-client'
import type { View } from './derive.js'
import type { State } from './state.js'

/** The worker's code. It is inside the page's script, since a page from a file may load no worker. */
declare const WORKER_CODE: string

const worker = new Worker(URL.createObjectURL(new Blob([WORKER_CODE], { type: 'text/javascript' })))

function open(message: State | 'serve'): MessagePort {
  const { port1, port2 } = new MessageChannel()
  worker.postMessage(message, [port2])
  return port1
}

export const viewOf = (state: State): Promise<View> =>
  new Promise((resolve) => {
    const port = open(state)
    port.onmessage = ({ data }) => {
      port.close()
      resolve(data)
    }
  })

function transport(): Transport {
  const port = open('serve')
  const handlers = new Set<(message: string) => void>()
  port.onmessage = ({ data }) => {
    for (const handler of handlers) handler(JSON.stringify(data))
  }
  return {
    send: (message) => port.postMessage(JSON.parse(message)),
    subscribe: (handler) => void handlers.add(handler),
    unsubscribe: (handler) => void handlers.delete(handler),
  }
}

/** The server sends only plain text. Whatever else a tooltip might get becomes that, too. */
function asText(html: string): string {
  const { body } = new DOMParser().parseFromString(html.replaceAll('<br>', '\n'), 'text/html')
  return Object.assign(document.createElement('div'), { textContent: body.textContent }).innerHTML
}

export const client: LSPClient = new LSPClient({
  extensions: languageServerExtensions(),
  sanitizeHTML: asText,
  timeout: 20_000,
}).connect(transport())

let version = 0

/** Gives the server a file that no editor of the page is attached to. */
export function provide(name: string, text: string): void {
  const textDocument = { uri: `file:///${name}`, languageId: 'json', version: ++version, text }
  client.notification('textDocument/didOpen', { textDocument })
}
