// One download, within limits, by way of the user's proxy.

import http from 'node:http'
import https from 'node:https'
import { unescape as unescaped } from 'node:querystring'
import { HttpProxyAgent } from 'http-proxy-agent'
import { HttpsProxyAgent } from 'https-proxy-agent'
import { getProxyForUrl } from 'proxy-from-env'

const MOST_SECONDS = 30
const MOST_MEBIBYTES = 16
const MOST_REDIRECTS = 5

function agentFor(url: URL, signal: AbortSignal): http.Agent | undefined {
  const proxy = getProxyForUrl(url.href)
  if (!proxy) return undefined
  if (!/^https?:/i.test(proxy) || !URL.canParse(proxy))
    throw new Error('the proxy setting is no http or https URL')
  return url.protocol === 'https:'
    ? new HttpsProxyAgent(proxy, { signal })
    : new HttpProxyAgent(proxy, { signal })
}

function request(
  url: URL,
  auth: string | undefined,
  signal: AbortSignal,
): Promise<http.IncomingMessage> {
  const headers = { accept: 'application/schema+json, application/json, */*', 'user-agent': 'cfg' }
  return new Promise((resolve, reject) => {
    const client = url.protocol === 'https:' ? https : http
    client
      .get(url, { agent: agentFor(url, signal), auth, headers, signal }, resolve)
      .on('error', reject)
  })
}

async function bodyOf(response: http.IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = []
  let size = 0
  for await (const chunk of response) {
    size += chunk.length
    if (size > MOST_MEBIBYTES * 2 ** 20) throw new Error(`it is larger than ${MOST_MEBIBYTES} MiB`)
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

/** The credentials that URLs have had, by origin. They go to no other, and are kept nowhere else. */
const credentials = new Map<string, string>()

/** What it throws has the cause as its message, and never a URL. */
export async function download(address: string): Promise<{ url: string; body: Buffer }> {
  const signal = AbortSignal.timeout(MOST_SECONDS * 1000)
  let url = new URL(address)
  try {
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.username || url.password)
        credentials.set(url.origin, unescaped(`${url.username}:${url.password}`))
      url.username = url.password = ''
      const response = await request(url, credentials.get(url.origin), signal)
      const { statusCode: status = 0, headers } = response
      if (status === 200) return { url: url.href, body: await bodyOf(response) }
      response.destroy()
      if (status < 300 || status > 399 || !headers.location)
        throw new Error(`the answer was ${status}`)
      const next = new URL(headers.location, url)
      if (next.protocol !== 'https:' && next.protocol !== url.protocol)
        throw new Error(`it redirects from ${url.protocol} to ${next.protocol}`)
      url = next
    }
  } catch (error) {
    throw signal.aborted ? new Error(`it took longer than ${MOST_SECONDS} seconds`) : error
  }
  throw new Error(`it redirects more than ${MOST_REDIRECTS} times`)
}
