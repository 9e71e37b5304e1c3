// Serves the built playground on loopback, or the folder that is given, under the path `BASE`.

import { readFile } from 'node:fs/promises'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { extname, join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'

const folder = process.argv[2] ?? fileURLToPath(new URL('site', import.meta.url))
const base = posix.join('/', process.env.BASE ?? '', '/')
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript; charset=utf-8',
  '.png': 'image/png',
}

/** With no `..` left in it, a path under the base stays inside the folder. */
function fileFor(url: string): string {
  const path = posix.normalize(decodeURIComponent(url.replace(/\?.*/, '')).replaceAll('\\', '/'))
  if (!path.startsWith(base)) throw new Error('outside the site')
  return join(folder, path.slice(base.length), path.endsWith('/') ? 'index.html' : '')
}

const server = createServer(async (request, response) => {
  try {
    const file = fileFor(request.url ?? '/')
    const body = await readFile(file)
    response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' })
    response.end(body)
  } catch {
    response.writeHead(404).end('Not found.')
  }
})

server.listen(Number(process.env.PORT ?? 4173), '127.0.0.1', () => {
  const home = `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`
  if (process.argv[2]) console.log(`The manual is at ${home}`)
  console.log(`The playground is at ${home}${process.argv[2] ? 'playground/' : ''}`)
})
