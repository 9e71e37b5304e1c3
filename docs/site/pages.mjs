// Copies the repository's Markdown into `pages`, in the same layout, so that its links still work.

import fs from 'node:fs'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const PAGES = fileURLToPath(new URL('pages', import.meta.url))
const LINK = /^```[\s\S]*?^```|`[^`\n]*`|\]\((?!\w+:|#)([^)#]+)/gm

export const BASE = posix.join('/', process.env.BASE ?? '', '/')

const inRoot = (path) => posix.join(ROOT, path)
const isFolder = (path) => fs.statSync(inRoot(path)).isDirectory()

function write(path, content) {
  fs.mkdirSync(posix.dirname(`${PAGES}/${path}`), { recursive: true })
  fs.writeFileSync(`${PAGES}/${path}`, content)
}

/** A link to code leads to a page that shows it, and one to a folder to a list. */
function markdownOf(path) {
  const title = `---\nsearch: false\n---\n\n# ${path}\n\n`
  if (isFolder(path))
    return (
      title +
      fs
        .readdirSync(inRoot(path))
        .map((name) => `- [${name}](${name})\n`)
        .join('')
    )
  const text = fs.readFileSync(inRoot(path), 'utf8')
  const language = posix.extname(path).slice(1).replace('mjs', 'js') || 'text'
  return path.endsWith('.md') ? text : `${title}~~~~${language}\n${text}~~~~\n`
}

const staged = new Set()

/** Stages a file and all that it links to, and returns its path among the pages. */
function stage(path) {
  if (fs.existsSync(inRoot(`${path}/README.md`))) return stage(posix.join(path, 'README.md'))
  if (path.endsWith('.png')) {
    write(path, fs.readFileSync(inRoot(path)))
    return path
  }
  const page = isFolder(path)
    ? `${path}/files.md`
    : path.endsWith('.md')
      ? path.replace(/README\.md$/, 'index.md')
      : `${path.replace(/\.(?=[^/]*$)/g, '-')}-source.md`
  if (staged.has(page)) return page
  staged.add(page)
  const folder = posix.dirname(page)
  const relinked = (whole, link) => {
    if (!link) return whole
    const target = posix.join(folder, link)
    if (!fs.existsSync(inRoot(target))) throw new Error(`${path}: the link ${link} leads nowhere.`)
    return `](./${posix.relative(folder, stage(target))}`
  }
  const isCode = page.endsWith('-source.md')
  write(page, isCode ? markdownOf(path) : markdownOf(path).replace(LINK, relinked))
  return page
}

export const PUBLIC = fs
  .readdirSync(inRoot('packages'))
  .filter((name) => !JSON.parse(fs.readFileSync(inRoot(`packages/${name}/package.json`))).private)

export function stagePages() {
  fs.rmSync(PAGES, { recursive: true, force: true })
  stage('README.md')
  for (const name of fs.readdirSync(inRoot('docs'))) if (name.endsWith('.md')) stage(`docs/${name}`)
  for (const name of PUBLIC) stage(`packages/${name}`)
}

/** Lists the pages that typedoc wrote on the manual's own page about them. */
export function stageReference() {
  const list = `${PAGES}/docs/reference/README.md`
  const modules = fs
    .readFileSync(list, 'utf8')
    .replace(/^# .*/, '')
    .replaceAll('](', '](./reference/')
  fs.rmSync(list)
  fs.appendFileSync(`${PAGES}/docs/reference.md`, modules)
}
