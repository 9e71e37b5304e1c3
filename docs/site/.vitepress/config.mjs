import fs from 'node:fs'
import { defineConfig } from 'vitepress'
import * as grammars from '../../../packages/grammars/dist/index.js'
import { BASE, PUBLIC } from '../pages.mjs'

const SEVEN = Object.keys(grammars)
const SECTIONS = {
  Start: ['installing', 'tutorial', 'recipes', 'comparison', 'switching'],
  'In a program': ['api', 'schemas', 'config', 'editing', 'saving', 'errors', 'reference'],
  'In a shell': ['cli', 'checking', 'migrating', 'converting', 'onefig', 'editors'],
  'In depth': ['yaml-toml-json', 'performance', 'stored-formats'],
  'The project': ['contributing', 'architecture', 'formats'],
}

const docItem = (name) => ({
  text: /^# (.*)/m.exec(fs.readFileSync(`../${name}.md`, 'utf8'))[1].replaceAll('`', ''),
  link: `/docs/${name}`,
})
const packageItem = (name) => ({ text: `@cfg/${name}`, link: `/packages/${name}/` })
const [start, ...rest] = Object.entries(SECTIONS).map(([text, names]) => ({
  text,
  items: names.map(docItem),
}))

/** As GitHub names a heading, so that one link serves in both places. */
const slugify = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-')

export default defineConfig({
  title: 'cfg',
  description:
    'Seven small config formats, and one way to read, type, edit and check any config file',
  base: BASE,
  srcDir: 'pages',
  outDir: 'dist',
  metaChunk: true,
  head: [
    ['link', { rel: 'icon', href: 'data:,' }],
    // Links that the playground made while it was the home page hold their text after the #.
    [
      'script',
      {},
      `if (location.hash.startsWith('#eyJ')) location.replace('${BASE}playground/' + location.hash)`,
    ],
  ],
  markdown: {
    languages: Object.values(grammars).map((grammar) => ({
      ...grammar,
      aliases: grammar.name === 'onefig' ? ['nf'] : [],
    })),
    anchor: { slugify },
    // These would take the braces of plain Markdown for their own.
    attrs: { disable: true },
    config({ renderer: { rules } }) {
      const { code_inline: inline, fence } = rules
      rules.code_inline = (...args) => inline(...args).replace('<code', '<code v-pre')
      // The tests save a block as the file that it names, so the reader must see that name.
      rules.fence = (tokens, index, ...args) => {
        const file = tokens[index].info.split(' ')[1]
        const html = fence(tokens, index, ...args)
        return file ? html.replace(/(?<=<span class="lang">)[^<]*/, file) : html
      }
    },
  },
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    search: { provider: 'local' },
    outline: [2, 3],
    nav: [
      { text: 'Tutorial', link: '/docs/tutorial' },
      { text: 'Reference', link: '/docs/reference' },
      { text: 'Playground', link: '/playground/', target: '_self' },
    ],
    sidebar: [
      { ...start, items: [{ text: 'What cfg is', link: '/' }, ...start.items] },
      { text: 'The seven formats', items: SEVEN.map(packageItem) },
      ...rest,
      {
        text: 'Other packages',
        collapsed: true,
        items: PUBLIC.filter((name) => !SEVEN.includes(name)).map(packageItem),
      },
    ],
  },
})
