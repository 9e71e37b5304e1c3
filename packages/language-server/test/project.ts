export const FIELDS = {
  type: 'object',
  properties: {
    host: { type: 'string' },
    level: { enum: ['info', 'debug'] },
    tls: { type: 'boolean' },
    port: { type: 'integer', default: 8080, description: 'Where it <b>listens</b>. [x](y)' },
  },
  required: ['port'],
  additionalProperties: false,
}

/** mico is flat, so its fields stand at the top. */
export const PROJECT = {
  '.cfg.nt': 'schemas:\n  *.mico: flat.json\n  *: nested.json\n',
  'flat.json': FIELDS,
  'nested.json': { properties: { db: FIELDS, cache: FIELDS } },
}

const nest =
  (head, indent, foot = '') =>
  (...lines) =>
    `${head}${lines.map((line) => `${indent}${line}\n`).join('')}${foot}`

/** For each format: a file, a document of lines under `db`, and a line of a key and a value. */
export const SPELLINGS = [
  {
    name: 'sml',
    file: 'a.sml',
    inDb: nest('db:\n', '    '),
    pair: (key, value) => `${key}: "${value}"`,
  },
  {
    name: 'keytree',
    file: 'a.keytree',
    inDb: nest('db:\n', '    '),
    pair: (key, value) => `${key}: ${value}`,
  },
  {
    name: 'nestedtext',
    file: 'a.nt',
    inDb: nest('db:\n', '  '),
    pair: (key, value) => `${key}: ${value}`,
  },
  { name: 'mico', file: 'a.mico', inDb: nest('', ''), pair: (key, value) => `${key}: ${value}` },
  {
    name: 'scfg',
    file: 'a.scfg',
    inDb: nest('db {\n', '\t', '}\n'),
    pair: (key, value) => `${key} ${value}`,
  },
  {
    name: 'lqf',
    file: 'a.lqf',
    inDb: nest('> db\n', ''),
    pair: (key, value) => `${key} >> ${JSON.stringify(value)}`,
  },
  {
    name: 'onefig',
    file: 'a.nf',
    inDb: nest('db = {\n', '  ', '}\n'),
    pair: (key, value) => `${key} = ${JSON.stringify(value)}`,
  },
]
