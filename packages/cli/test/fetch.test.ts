import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { runBuiltAsync, scratch } from '@cfg/testkit'
import { expect, onTestFinished, test } from 'vitest'

const PORT = '{"properties": {"port": {"type": "integer"}}}'

/** Serves `routes` on loopback. A route is a body, or a function of the response. */
async function serve(routes) {
  const requests = []
  const server = createServer((request, response) => {
    requests.push({ url: request.url, auth: request.headers.authorization })
    const route = routes[request.url]
    if (typeof route === 'function') route(response)
    else response.writeHead(route ? 200 : 404).end(route)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server }
}

const redirect = (location) => (response) => response.writeHead(302, { location }).end()

function repository(files) {
  const folder = scratch(files)
  const cache = () =>
    readdirSync(join(folder, '.cache/cfg')).map((name) =>
      readFileSync(join(folder, '.cache/cfg', name), 'utf8'),
    )
  return { folder, cache, cfg: (args, env) => runBuiltAsync(folder, args.split(' '), env) }
}

test('nothing is requested without --fetch, and the copy serves afterwards', async () => {
  const { url, requests } = await serve({
    '/s.json': redirect('/v2/s.json'),
    '/v2/s.json': '{"$ref": "port"}',
    '/v2/port': PORT,
  })
  const { cfg } = repository({
    'a.yaml': `# yaml-language-server: $schema=${url}/s.json\nport: x\n`,
    'b.json': `{"$schema": "${url}/s.json#"}`,
  })
  expect(await cfg('check .')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('not fetched'),
  })
  expect(await cfg(`check a.yaml --schema ${url}/s.json`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--fetch'),
  })
  expect(requests).toEqual([])
  const refused = {
    status: 1,
    stderr: expect.stringMatching(/^a.yaml:2:7: port: expected.*1 met a schema/s),
  }
  expect(await cfg('check . --fetch')).toMatchObject(refused)
  expect(await cfg('check .')).toMatchObject(refused)
  expect((await cfg('set b.json port y')).stderr).toContain('warning: port: expected')
  expect(requests.map((one) => one.url)).toEqual(['/s.json', '/v2/s.json', '/v2/port'])
})

test.for([
  [(response) => response.writeHead(500).end(), /the answer was 500/],
  ['<html>Log in</html>', /no JSON or YAML object/],
  [redirect('/s.json'), /more than 5 times/],
  [redirect('file:///s.json'), /redirects from http: to file:/],
  [(response) => response.end(' '.repeat(17 * 2 ** 20)), /larger than 16 MiB/],
  [
    (response) =>
      response.writeHead(200, { 'content-length': 99 }).write('{}', () => response.destroy()),
    /aborted/,
  ],
  [(response) => response.write('{'), /longer than 30 seconds/],
])('a failure names its cause, and leaves the copy whole: %#', async ([route, cause]) => {
  const routes = { '/s.json': PORT }
  const { url } = await serve(routes)
  const [warm, cold] = [0, 1].map(() => repository({ 'a.yaml': 'port: x\n' }))
  const command = `check a.yaml --fetch --schema ${url}/s.json`
  await warm.cfg(command)
  const before = warm.cache()
  routes['/s.json'] = route
  const [kept, failed] = await Promise.all([warm.cfg(command), cold.cfg(command)])
  for (const { status, stderr } of [kept, failed])
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(new RegExp(`^${url}/s.json: .*${cause.source}`)),
    ])
  expect(kept.stderr).toContain('port: expected')
  expect(warm.cache()).toEqual(before)
})

test('one run downloads at most 200 files', async () => {
  const routes = new Proxy({}, { get: (_, path) => `{"$ref": "${Number(path.slice(1)) + 1}"}` })
  const { url, requests } = await serve(routes)
  const { stderr } = await repository({ 'a.yaml': '' }).cfg(
    `check a.yaml --fetch --schema ${url}/0`,
  )
  expect([stderr.includes('at most 200 files'), requests.length]).toEqual([true, 200])
})

test.for([
  (folder) => ({ $ref: `file://${folder}/local.json` }),
  (folder) => ({ $id: `file://${folder}/x.json`, $ref: 'local.json' }),
  (folder) => ({ $ref: `${folder}/local.json` }),
  () => ({ $ref: 'local.json' }),
])('a download never makes us read a local file: %#', async (schemaFor) => {
  const { cfg, folder } = repository({ 'a.yaml': 'x\n', 'local.json': '{"const": "private"}' })
  const { url } = await serve({ '/s.json': JSON.stringify(schemaFor(folder)) })
  const { status, stderr } = await cfg(`check a.yaml --fetch --schema ${url}/s.json`)
  expect([status, stderr]).toEqual([1, expect.stringMatching(/may not read|404/)])
  expect(stderr).not.toContain('private')
})

test('credentials go to their own origin, and are neither printed nor stored', async () => {
  const other = await serve({ '/port': '{"required": ["port"]}' })
  const { url, requests } = await serve({
    '/s.json?token=sesame': '{"$ref": "next"}',
    '/next': redirect(`${other.url}/port`),
  })
  const secret = url.replace('//', '//me:hunter2@')
  const { cfg, cache } = repository({
    'a.toml': `#:schema ${secret}/s.json?token=sesame\n`,
    'b.nt': `#:schema ${secret}/gone\n`,
  })
  const runs = [
    await cfg('check .'),
    await cfg('check . --fetch'),
    await cfg('check . --json'),
    await cfg('check . --reporter github'),
  ]
  expect(runs[1].stderr).toMatch(/port: this is missing.*gone: the download failed/s)
  expect(JSON.stringify([runs, cache()])).not.toMatch(/hunter2|sesame/)
  expect(requests.map(({ auth }) => auth)).toEqual(Array(3).fill(`Basic ${btoa('me:hunter2')}`))
  expect(other.requests).toEqual([{ url: '/port', auth: undefined }])
})

test('the proxy settings are followed', async () => {
  const origin = await serve({ '/s.json': PORT })
  const proxy = await serve({ [`${origin.url}/s.json`]: 'false' })
  const tunnels = []
  proxy.server.on(
    'connect',
    ({ url }, socket) => tunnels.push(url) && socket.end('HTTP/1.1 403 No\r\n\r\n'),
  )
  const { cfg } = repository({ 'a.yaml': 'port: 1\n' })
  const command = `check a.yaml --fetch --schema ${origin.url}/s.json`
  expect((await cfg(command, { HTTP_PROXY: proxy.url })).stderr).toContain('not allowed')
  expect(origin.requests).toEqual([])
  expect((await cfg(command, { HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.1' })).status).toBe(0)
  expect(
    (await cfg(command.replace('http:', 'https:'), { HTTPS_PROXY: proxy.url })).stderr,
  ).toContain('403')
  expect(tunnels).toEqual([origin.url.slice('http://'.length)])
})

test('a catalogue may be a URL, whose entries cannot be local', async () => {
  const { cfg, folder } = repository({
    'a.yaml': 'port: x\n',
    'b.yaml': 'port: x\n',
    'local.json': PORT,
  })
  const schemas = [
    { fileMatch: ['a.yaml'], url: 's.json' },
    { fileMatch: ['b.yaml'], url: `file://${folder}/local.json` },
  ]
  const { url } = await serve({ '/catalog.json': JSON.stringify({ schemas }), '/s.json': PORT })
  expect((await cfg(`check . --catalog ${url}/catalog.json`)).status).toBe(1)
  const { stdout } = await cfg(`check . --json --fetch --catalog ${url}/catalog.json`)
  expect(JSON.parse(stdout).map(({ source }) => source)).toEqual(['a.yaml'])
})
