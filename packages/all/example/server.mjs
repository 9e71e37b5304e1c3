// A service whose config comes from YAML, a second file, a .env, variables and a secret file. With
// @cfg/all, @cfg/interop and zod installed, run it from this folder:
//
//   printf hunter2 > /tmp/password
//   PORT=3000 APP_DB_PASSWORD_FILE=/tmp/password node server.mjs
//
// After `cfg migrate config/default.yaml`, name default.nt below. Nothing else changes.

import { createServer } from 'node:http'
import { CfgError, watchConfig } from '@cfg/all/node'
import { yaml } from '@cfg/interop/yaml'
import { z } from 'zod'

const schema = z.object({
  greeting: z.string(),
  http: z.object({ port: z.int().min(0).max(65535) }),
  db: z.object({
    host: z.string(),
    maxConnections: z.int().positive(),
    password: z.string(),
  }),
})

const layers = [
  new URL('config/default.yaml', import.meta.url),
  { file: new URL('config/local.scfg', import.meta.url), optional: true },
  { env: 'APP', dotenv: new URL('.env', import.meta.url), optional: true },
  { env: 'APP', names: { PORT: ['http', 'port'] } },
]

const watcher = await watchConfig(
  { schema, formats: [yaml], layers },
  {
    onChange: (config) => console.log(`Reloaded:\n${config.explain()}`),
    onError: (error) => console.error(`Keeping the last good config:\n${error.report()}`),
  },
).catch((error) => {
  console.error(error instanceof CfgError ? error.report() : error)
  process.exit(1)
})

console.log(watcher.current.explain())
for (const { source, reason, hint = '' } of watcher.current.warnings)
  console.warn(`${source}: ${reason} ${hint}`)

const server = createServer((_, response) => {
  const { greeting, db } = watcher.current.value
  response.end(`${greeting} from ${db.host}\n`)
})
server.listen(watcher.current.value.http.port, '127.0.0.1', () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`)
})

process.on('SIGTERM', () => {
  watcher.close()
  server.close()
})
