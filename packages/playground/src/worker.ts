// Runs the language server and the conversions, so that no text can freeze the page.

import { serveWorker } from '@cfg/language-server/worker'
import { derive } from './derive.js'
import type { State } from './state.js'

addEventListener('message', async ({ data, ports: [port] }: MessageEvent<State | 'serve'>) => {
  if (!port) return
  if (data === 'serve') serveWorker(port)
  else port.postMessage(await derive(data))
})
