import { inspect } from 'node:util'
import { CfgError, formatOf, formats, nestedtext, onefig } from '@cfg/all'
import { errorOf, placeOf, utf16 } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'

test.for([
  ['a.nt', 'nestedtext'],
  ['dir.sml/A.KeyTree', 'keytree'],
  ['a.b.NF', 'onefig'],
  ['a.json', undefined],
  ['nt', undefined],
])('formatOf(%j)', ([file, name]) => {
  expect(formatOf(file)).toBe(formats[name])
})

describe.for(Object.values(formats))('$name', (format) => {
  const { name, parse, stringify, parseDocument } = format
  // mico cannot nest, and SML and lqf must.
  const base = name === 'mico' ? [] : ['top']
  const wrap = (fields) => (base.length ? { top: fields } : fields)
  const data = wrap({ price: '5 € “net”', city: 'Tromsø' })
  const text = stringify(data)

  describe('files as people save them', () => {
    let turn = 0
    test.for([
      ['UTF-8', Buffer.from(text)],
      ['a plain Uint8Array', new Uint8Array(utf16(`\ufeff${text}`, 'le'))],
      ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
      ['a string with a mark', `\ufeff${text}`],
      ['UTF-16LE', utf16(`\ufeff${text}`, 'le')],
      ['UTF-16BE', utf16(`\ufeff${text}`, 'be')],
      ['CRLF', text.replaceAll('\n', '\r\n')],
      ['CR', text.replaceAll('\n', '\r')],
      ['mixed line ends', text.replaceAll('\n', () => ['\r', '\r\n', '\n'][turn++ % 3])],
      ['no final line break', text.trimEnd()],
    ])('%s', ([, input]) => {
      expect(parse(input)).toEqual(data)
    })

    test('Windows-1252 needs the option, and then reads rightly', () => {
      const bytes = Buffer.from(text.replace('€', '\x80').replace('“net”', '\x93net\x94'), 'latin1')
      const error = errorOf(() => parse(bytes))
      expect([error.code, error.location.offset]).toEqual(['encoding', text.indexOf('€')])
      expect(error.hint).toMatch(/encoding option/)
      expect(parse(bytes, { encoding: 'windows-1252' })).toEqual(data)
    })

    test.for([
      [/UTF-16 with no byte-order mark/, utf16(text, 'le')],
      [/UTF-16 with no byte-order mark/, utf16(text, 'be')],
      [/UTF-16 with no byte-order mark/, utf16(`名前設定${text}`, 'le')],
      [/NUL byte/, Buffer.from(text.replace('\n', '\0\n'))],
      [/binary/, Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')],
    ])('is named as %s', ([reason, bytes]) => {
      expect(errorOf(() => parse(bytes))).toMatchObject({
        code: 'encoding',
        reason: expect.stringMatching(reason),
      })
    })
  })

  describe('edits', () => {
    const grown = stringify(wrap({ a: 'x', b: 'y' }))
    const added = (input) => `${parseDocument(input).set([...base, 'b'], 'y')}`
    const small = stringify(wrap({ a: 'x' }))

    test('a new line in a CRLF file is CRLF, and the byte-order mark stays', () => {
      const saved = (lines) => `\ufeff${lines.replaceAll('\n', '\r\n')}`
      expect(added(saved(small))).toBe(saved(grown))
    })

    test('a file with no final line break has no two lines joined', () => {
      expect(added(small.trimEnd())).toBe(grown.trimEnd())
    })

    test('keys z, 10 and 2 keep their order', () => {
      const ordered = stringify(wrap(new Map(['z', '10', '2'].map((key) => [key, 'v']))))
      const edited = `${parseDocument(ordered).set([...base, '10'], 'w')}`
      expect(format.format(edited).match(/z|10|2/g)).toEqual(['z', '10', '2'])
    })

    test('locate gives the key and the value', () => {
      const { key, value } = parseDocument(text).locate([...base, 'city'])
      expect(text.slice(key.start.offset, key.end.offset)).toBe('city')
      expect(text.slice(value.start.offset, value.end.offset)).toMatch(/^"?Tromsø"?$/)
      expect(parseDocument(text).locate(['none'])).toBeUndefined()
    })

    test('an edit that cannot be made changes nothing', () => {
      const document = parseDocument(text)
      expect(document.delete(['none'])).toBe(false)
      expect(errorOf(() => document.set([...base, 'city', 'x'], 1)).code).toBe('not-found')
      expect(errorOf(() => document.set([...base, 'list', 3], 1)).code).toBe('not-found')
      expect(errorOf(() => document.set([...base, 'city'], () => {})).code).toBe('unrepresentable')
      expect(`${document}`).toBe(text)
    })
  })

  test('__proto__ and constructor are ordinary keys', () => {
    const document = parseDocument(text)
    for (const key of ['__proto__', 'constructor']) {
      expect(document.get([...base, key])).toBeUndefined()
      document.set([...base, key], 'v')
    }
    const read = parse(`${document}`)
    const fields = base.length ? read.top : read
    expect(Object.keys(fields)).toEqual(['price', 'city', '__proto__', 'constructor'])
    expect(Object.getPrototypeOf(fields)).toBe(Object.prototype)
  })

  test('past maxSize is too large', () => {
    for (const read of [parse, parseDocument, format.format]) {
      expect(errorOf(() => read(text, { maxSize: 5 }))).toMatchObject({
        code: 'too-large',
        reason: expect.stringContaining('maxSize'),
      })
    }
  })

  test('a cyclic value is refused', () => {
    const cycle = name === 'lqf' ? [] : {}
    cycle[0] = cycle
    const code = name === 'mico' ? 'unrepresentable' : 'too-deep'
    expect(errorOf(() => stringify(wrap({ cycle }))).code).toBe(code)
    expect(errorOf(() => stringify(wrap({ cycle }), { maxDepth: 1e9 })).code).toBe(code)
  })

  test.for([undefined, null, 5, {}])('the input %j is a CfgError', (input) => {
    expect(errorOf(() => parse(input)).code).toBe('invalid-argument')
  })
})

const stairs = (count, line) =>
  Array.from({ length: count }, (_, level) => `${'    '.repeat(level)}${line}\n`).join('')

test.for(
  [
    ['sml', stairs(300, 'a:')],
    ['keytree', stairs(300, 'a:')],
    ['nestedtext', stairs(300, '-')],
    ['nestedtext', '['.repeat(1e6)],
    ['scfg', 'a {\n'.repeat(1e6)],
    ['lqf', `> a b >> ${'['.repeat(1e6)}`],
    ['onefig', `a = ${'['.repeat(1e6)}`],
    ['onefig', `${'a.'.repeat(1e6)}a = 1`],
  ].map(([name, text]) => ({ name, text })),
)('$name past maxDepth is too deep: %$', ({ name, text }) => {
  const { parse, parseDocument, format } = formats[name]
  for (const read of [parse, parseDocument, format]) {
    expect(errorOf(() => read(text)).reason).toBe('nested deeper than maxDepth (256).')
  }
})

test.for([
  ['nestedtext', 't:\n  a: 1\n  a: 2'],
  ['lqf', '> t a >> "1" a >> "2"'],
  ['onefig', 't.a = "1" t.a = "2"'],
])('%s follows onDuplicate', ([name, text]) => {
  const { parse, parseDocument } = formats[name]
  expect(errorOf(() => parse(text)).issues[0].related.location.offset).toBe(text.indexOf('a'))
  expect(parse(text, { onDuplicate: 'first' })).toEqual({ t: { a: '1' } })
  expect(parse(text, { onDuplicate: 'last' })).toEqual({ t: { a: '2' } })
  const document = parseDocument(text, { onDuplicate: 'last' })
  document.delete(['t', 'a'])
  expect(document.get()).toEqual({ t: {} })
})

describe('errors', () => {
  const error = errorOf(() => nestedtext.parse('port: hunter2\nport: 2', { source: 'app.nt' }))

  test('name their place, and show source lines only in the report', () => {
    expect(error).toMatchObject({
      reason: 'duplicate key: port.',
      message: 'app.nt:2:1: duplicate key: port.',
      source: 'app.nt',
      location: { line: 2, column: 1, offset: 14 },
    })
    expect(inspect(error, { depth: 9, showHidden: true }) + JSON.stringify(error)).not.toContain(
      'hunter2',
    )
    expect(error.report()).toContain('  1 | port: hunter2\n    | ^')
    expect(error.report({ color: true })).toContain('\x1b[31m^')
    expect(new Error('other')).not.toBeInstanceOf(CfgError)
  })

  test('shorten long lines, and show control characters harmlessly', () => {
    const long = errorOf(() =>
      onefig.parse(`a = "${'x'.repeat(9999)}\x1b[2J" ? ${'y'.repeat(9999)}`),
    )
    expect(placeOf(long)).toBe('1:10011')
    expect(long.report().length).toBeLessThan(400)
    expect(long.report()).toContain('␛[2J')
  })
})
