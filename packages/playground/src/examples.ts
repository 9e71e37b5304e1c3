import type { FormatName } from '@cfg/all'

export const SOURCE = `# The shop, in production.

server:
  host: shop.example.org
  # Behind the proxy.
  port: 8080
  tls: true
log:
  level: info # debug is very loud
  sinks: [console, file]
`

const SERVER = {
  required: ['host', 'port'],
  additionalProperties: false,
  properties: {
    host: { type: 'string' },
    port: { type: 'integer', maximum: 65535, default: 8080 },
    tls: { type: 'boolean' },
    workers: { type: 'integer', description: 'One a core.' },
  },
}
const LOG = {
  properties: {
    level: { enum: ['error', 'info', 'debug'] },
    sinks: { type: 'array', items: { enum: ['console', 'file'] } },
  },
}

export const SCHEMA: string = JSON.stringify({ properties: { server: SERVER, log: LOG } }, null, 2)

/** Each format's name as people write it, and a document that shows what is its own. */
export const EXAMPLES: Record<FormatName, { title: string; text: string }> = {
  nestedtext: {
    title: 'NestedText',
    text: `# Nothing is quoted or escaped.
server:
    host: shop.example.org
    port: 8080
banner:
    > Welcome: be kind.
    > "Quotes" are text too.
`,
  },
  scfg: {
    title: 'scfg',
    text: `# Directives, with parameters and blocks.
server {
\thost shop.example.org
\tport 8080
}
log {
\tsinks console file
}
`,
  },
  keytree: {
    title: 'KeyTree',
    text: `// A key that repeats is a list.
server:
    host:   shop.example.org
    port:   8080
log:
    sinks:  console
    sinks:  file
`,
  },
  sml: {
    title: 'SML',
    text: `server:
    host: "shop.example.org"
    port: "8080" anything after the quote is a comment
`,
  },
  mico: {
    title: 'mico',
    text: `name: Flat pairs and lists

packing
- tent
- stove
`,
  },
  lqf: {
    title: 'lqf',
    text: `> server
host >> "shop.example.org"
port >> 8080 # Values have types.

> log
sinks >> ["console", "file"]
`,
  },
  onefig: {
    title: 'onefig',
    text: `// One script generates many files.
conff toml server: "~/.config/shop.toml"

server.host = "shop.example.org"
server = { port = 8080; tls = true }
`,
  },
}
