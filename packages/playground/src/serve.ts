// Serves the built page on loopback. Any static host will do as well, and so will opening its file.

import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

const SITE = new URL('site/', import.meta.url)
const TYPES: Record<string, string> = {
  html: 'text/html',
  css: 'text/css',
  js: 'text/javascript',
  txt: 'text/plain',
}

const server = createServer((request, response) => {
  const name = (request.url ?? '/').replace(/^\/|\?.*/g, '') || 'index.html'
  if (!readdirSync(SITE).includes(name)) return void response.writeHead(404).end()
  response.writeHead(200, {
    'content-type': `${TYPES[name.split('.').at(-1) as string]}; charset=utf-8`,
  })
  response.end(readFileSync(new URL(name, SITE)))
})

server.listen(Number(process.env.PORT ?? 4173), '127.0.0.1', () => {
  console.log(`The playground is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})
