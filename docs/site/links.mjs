// VitePress checks links to pages, but not those to headings or other files.

import fs from 'node:fs'
import { join } from 'node:path'

/** The links of a built site that stay on its host, and lead to no file or heading. */
export function brokenLinks(folder, base) {
  const files = new Set(
    fs.readdirSync(folder, { recursive: true }).map((f) => f.replaceAll('\\', '/')),
  )
  const pages = new Map(
    [...files]
      .filter((file) => file.endsWith('.html'))
      .map((page) => [page, fs.readFileSync(join(folder, page), 'utf8')]),
  )
  function leadsSomewhere(link, page) {
    const { protocol, pathname, hash } = new URL(link, `site://host${base}${page}`)
    if (protocol !== 'site:') return true
    const file = decodeURIComponent(pathname.replace(/\/$/, '/index.html').slice(base.length))
    if (!pathname.startsWith(base) || !files.has(file)) return false
    return !hash || !!pages.get(file)?.includes(` id="${decodeURIComponent(hash.slice(1))}"`)
  }
  return [...pages].flatMap(([page, html]) =>
    [...html.matchAll(/<\w+ [^>]*?\b(?:href|src)="([^"]*)"/g)].flatMap(([, link]) =>
      leadsSomewhere(link, page) ? [] : { page, link },
    ),
  )
}
