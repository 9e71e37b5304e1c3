import { formats, lqf, mico, nestedtext, onefig, scfg } from '@cfg/all'
import { errorOf, placeOf } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'

const edited = (name, text, edit) => {
  const document = formats[name].parseDocument(text)
  edit(document)
  return `${document}`
}

/** Reads the data, changes it in place, and sets it again. */
const rewriting = (change) => (document) => {
  const data = document.get()
  change(data)
  document.set([], data)
}

const SERVERS = '# w\n-\n  name: web\n  port: 1\n# d\n-\n  name: db\n  port: 2\n'

test.for([
  [
    'nestedtext',
    'db:\n    # in seconds\n    timeout: 5\n    port: 1\n',
    rewriting((d) => {
      d.db.port = 2
    }),
    'db:\n    # in seconds\n    timeout: 5\n    port: 2\n',
  ],
  [
    'nestedtext',
    '# primary\n- a\n# fallback\n- b\n',
    (d) => d.set([], ['b', 'a']),
    '# fallback\n- b\n# primary\n- a\n',
  ],
  [
    'lqf',
    '> s\n# why\na >> 1 # unit\nb >> 2\n',
    (d) => d.set(['s'], { a: 1, b: 3 }),
    '> s\n# why\na >> 1 # unit\nb >> 3\n',
  ],
  [
    'lqf',
    '> s\nl >> [\n  1, # one\n  2 # two\n]\n',
    (d) => d.set(['s', 'l'], [2, 1]),
    '> s\nl >> [\n  2, # two\n  1 # one\n]\n',
  ],
  ['lqf', '> s\nl >> [1, 2, 3, 4]\n', (d) => d.set(['s', 'l'], [0, 1, 2]), '> s\nl >> [0, 1, 2]\n'],
  [
    'lqf',
    '> s\nf >> 1.0\nn >> 1e3\n',
    rewriting((d) => {
      d.s.x = 1
    }),
    '> s\nf >> 1.0\nn >> 1e3\nx >> 1\n',
  ],
  [
    'nestedtext',
    SERVERS,
    (d) =>
      d.set(
        [],
        [
          { name: 'db', port: 1 },
          { name: 'web', port: 2 },
        ],
      ),
    '# d\n-\n  name: db\n  port: 1\n# w\n-\n  name: web\n  port: 2\n',
  ],
  ['nestedtext', '# a\n- a\n# b\n- b\n', (d) => d.set([], ['b', 'c']), '# b\n- b\n- c\n'],
  [
    'nestedtext',
    'z: 1\n10: 2\na: 3\n2: 4\n',
    rewriting((d) => {
      d.a = 5
    }),
    'z: 1\n10: 2\na: 5\n2: 4\n',
  ],
  [
    'nestedtext',
    'a: 1\n\n# Others\n\nb: 2\nc: 3\nd: 4\n',
    (d) => d.set([], { d: 4, a: 1, b: 2, c: 3 }),
    'd: 4\na: 1\n\n# Others\n\nb: 2\nc: 3\n',
  ],
  [
    'nestedtext',
    '#:schema s.json\n# a\na: 1\nb: 2\n',
    (d) => d.set([], { b: 2, a: 1 }),
    '#:schema s.json\nb: 2\n# a\na: 1\n',
  ],
  ['nestedtext', 'a:\n    > x\n    # why\n    > y\n', (d) => d.set(['a'], 'z'), '# why\na: z\n'],
  ['nestedtext', '# a\na: 1\n    # more\nb: 2\n', (d) => d.delete(['a']), '# a\n\nb: 2\n'],
  [
    'nestedtext',
    '# a\na: 1\n    # more\nb: 2\n',
    (d) => d.delete(['a'], { comments: true }),
    'b: 2\n',
  ],
  [
    'nestedtext',
    '- a\n    # on a\n# b\n- b\n',
    (d) => d.insert([1], 'x'),
    '- a\n    # on a\n- x\n# b\n- b\n',
  ],
  ['nestedtext', '# c\na: 1\n', (d) => d.rename(['a'], '- x'), '# c\n: - x\n    > 1\n'],
  [
    'nestedtext',
    'a:\n  [x, y]\n',
    (d) => d.setComment(['a', 1], 'why'),
    'a:\n  - x\n  # why\n  - y\n',
  ],
  [
    'keytree',
    'a: 1\nb: 2\n// c\na: 3\n',
    (d) => d.insert(['a', 1], 2).rename(['a'], 'z'),
    'z: 1\nb: 2\nz: 2\n// c\nz: 3\n',
  ],
  [
    'sml',
    'a:\n    key:  "1" unit\n',
    (d) => d.rename(['a', 'key'], 'k'),
    'a:\n    k:    "1" unit\n',
  ],
  [
    'mico',
    'a: 1\nl\n- x\n- y\n',
    (d) => d.set([], { l: ['y', 'n', 'x'], a: 1 }),
    'l\n- y\n- n\n- x\na: 1\n',
  ],
  [
    'scfg',
    'allow a\ndeny b\nallow c\nx 1\ny 2\n',
    rewriting((d) => {
      delete d.x
      d.x = 1
    }),
    'allow a\ndeny b\nallow c\ny 2\nx 1\n',
  ],
  ['scfg', "a 'x' y\n", (d) => d.insert(['a', 1], 'new'), "a 'x' new y\n"],
  [
    'onefig',
    '// x\na.x = 1\na = {\n  y = 2 # y\n}\n',
    (d) => d.set(['a'], { y: 2, x: 1 }),
    'a.y = 2 # y\na = {\n// x\n  x = 1\n}\n',
  ],
  [
    'onefig',
    'a = {}\nconff json a: "o"\na$ ls\n',
    (d) => d.rename(['a'], 'b c'),
    '"b c" = {}\nconff json "b c": "o"\n"b c"$ ls\n',
  ],
  [
    'onefig',
    'l = [1, 2] // l\n',
    (d) => d.setComment(['l', 1], 'two'),
    'l = [\n    1,\n    // two\n    2\n] // l\n',
  ],
])('%s: %j', ([name, text, edit, result]) => {
  expect(edited(name, text, edit)).toBe(result)
})

test.for([
  ['nestedtext', 'retries: 3\n    # more trips the rate limit\nport: 80\n'],
  ['keytree', 'a:  1\n    // on a\nb:  2\n'],
  ['scfg', 'a 1\n\t# on a\nb 2\n'],
  ['lqf', '> s\n    a >> 1\n    # on s\n> t\n'],
  ['onefig', 'import "x"\n    # on that\na = 1\n'],
])('format keeps a remark below its entry in %s', ([name, text]) => {
  expect(formats[name].format(text)).toBe(text)
})

describe.for(Object.values(formats).filter(({ name }) => name !== 'mico'))(
  '$name',
  ({ name, parse, stringify, parseDocument }) => {
    const record = (id, port) => ({
      id,
      port: name === 'lqf' || name === 'onefig' ? port : `${port}`,
    })
    const text = stringify({ top: { a: 'x', b: 'y' } })

    test.for(['one', '', 'two\n\n  lines ', 'a\rb: 1\r\nc', ':schema x', '"}] \\', '\u2028z'])(
      'the comment %j stays one',
      (words) => {
        const document = parseDocument(text)
          .setComment(['top', 'b'], 'old')
          .setComment(['top', 'b'], words)
        expect(parse(`${document}`)).toEqual(parse(text))
        expect(parseDocument(`${document}`).getComment(['top', 'b'])).toBe(
          words.replace(/\r\n?/g, '\n'),
        )
        expect(document.getComment(['top', 'a'])).toBeUndefined()
        expect(`${document.setComment(['top', 'b'], undefined)}`).toBe(text)
      },
    )

    test('what cannot be done is refused', () => {
      const document = parseDocument(text)
      expect(errorOf(() => document.rename(['top', 'a'], 'b'))).toMatchObject({
        code: 'duplicate-key',
        issues: [{ related: {} }],
      })
      expect(errorOf(() => document.rename(['none'], 'b')).code).toBe('not-found')
      expect(errorOf(() => document.setComment(['none'], 'b')).code).toBe('not-found')
      expect(errorOf(() => document.insert(['top', 'a'], 'b')).code).toBe('invalid-argument')
      expect(`${document}`).toBe(text)
    })

    // lqf has no lists of records.
    if (name !== 'lqf') {
      test('a selector picks an item by its fields', () => {
        const document = parseDocument(stringify({ s: [record('web', 80), record('db', 5)] }))
        expect(document.get(['s', { port: 80 }, 'id'])).toBe('web')
        expect([
          document.get(['s', { id: 'no' }]),
          document.delete(['s', { id: 'no' }, 'port']),
        ]).toEqual([undefined, false])
        expect(errorOf(() => document.set(['s', { id: 'no' }, 'port'], 1))).toMatchObject({
          code: 'not-found',
          path: ['s'],
        })
        document.set(['s', { id: 'db' }, 'port'], 80).set(['s', { id: 'new' }], record('new', 1))
        const error = errorOf(() => document.locate(['s', { port: 80 }]))
        expect(error).toMatchObject({ code: 'duplicate-key', path: ['s', 1] })
        expect(error.issues[0].related.location.line).toBeLessThan(error.location.line)
        document.insert(['s', { id: 'web' }], record('first', 2)).delete(['s', { id: 'db' }])
        expect(document.get(['s'])).toEqual([
          record('first', 2),
          record('web', 80),
          record('new', 1),
        ])
      })
    }
  },
)

test('mico has no comments', () => {
  const document = mico.parseDocument('# a: 1\nb: 2\n')
  expect(document.getComment(['b'])).toBeUndefined()
  expect(errorOf(() => document.setComment(['b'], 'x')).code).toBe('unrepresentable')
})

test.for([
  ['profile desk {\n\toutput DP-1\n}\n', 'profile desk {\n\toutput DP-1 scale 2\n}\n'],
  [
    'profile desk {\n\toutput DP-1 on\n\toutput DP-2\n}\nprofile x\n',
    'profile desk {\n\toutput DP-1 scale 2\n\toutput DP-2\n}\nprofile x\n',
  ],
  [
    'profile desk {\n\toutput DP-2 on\n}\n',
    'profile desk {\n\toutput DP-2 on\n\toutput DP-1 scale 2\n}\n',
  ],
  ['profile desk {\n}\n', 'profile desk {\n\toutput DP-1 scale 2\n}\n'],
])('scfg selects a directive however often its name repeats: %j', ([text, result]) => {
  const path = ['profile', { $params: ['desk'] }, 'output', { $params: ['DP-1'] }]
  const document = scfg.parseDocument(text).set(path, ['DP-1', 'scale', '2'])
  expect([`${document}`, document.get(path)]).toEqual([result, ['DP-1', 'scale', '2']])
  expect(document.setComment(path, 'left').getComment(path)).toBe('left')
  expect([document.delete(path), document.get(path)]).toEqual([true, undefined])
})

test('edits of a large document give the places and errors of its whole text', () => {
  const items = Array.from({ length: 500 }, (_, at) => ({ id: `n${at}`, list: ['a'] }))
  const document = nestedtext.parseDocument(nestedtext.stringify({ items }))
  for (const at of items.keys())
    document.setComment(['items', at], 'c').set(['items', at, 'list', 1], 'b')
  expect(document.locate(['items', 499, 'id']).key.start.line).toBe(2998)
  expect(placeOf(errorOf(() => document.set(['items', 499, 'id', 'x'], 1)))).toBe('2998:9')
  expect(errorOf(() => document.rename(['items', 3, 'id'], 'list')).location.line).toBe(22)
})

test('100,000 items can be reversed, with their comments', () => {
  const lines = Array.from({ length: 100_000 }, (_, at) => `${at}, # c${at}\n`)
  for (const [{ parseDocument }, head, path] of [
    [lqf, '> s l >> [\n', ['s', 'l']],
    [onefig, 'l = [\n', ['l']],
  ]) {
    const document = parseDocument(`${head}${lines.join('')}]`)
    const text = `${document.set(path, document.get(path).reverse())}`
    expect(text === `${head}${lines.toReversed().join('')}]`).toBe(true)
  }
})

test.for([
  ['nestedtext', 'a:\n        # A.\n    # B.\n    b: 1\n'],
  ['keytree', 'a:\n        // A.\n    // B.\n    b:  1\n'],
  ['scfg', 'a {\n\t\t# A.\n\t# B.\n\tb 1\n}\n'],
  ['onefig', 'a = {\n        # A.\n    # B.\n    b = "1"\n}\n'],
])("in %s, a comment that is deeper than the first child is the key's", ([name, text]) => {
  const document = formats[name].parseDocument(text)
  expect(document.getComment(['a', 'b'])).toBe('B.')
  expect(formats[name].format(text)).toBe(text)
  document.set(['a', 'c'], 'x').delete(['a', 'b'], { comments: true })
  expect(document.toString().match(/[AB]\./g)).toEqual(['A.'])
})
