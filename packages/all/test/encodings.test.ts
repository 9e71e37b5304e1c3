import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { formats, keytree, mico, nestedtext, sml } from '@cfg/all'
import { editFile } from '@cfg/all/node'
import { describeWith, errorOf, placeOf, runBuilt, scratch } from '@cfg/testkit'
import { expect, test } from 'vitest'

const bytesOf = (text) => Buffer.from(text, 'latin1')

test('cfg set in Shift JIS keeps both spellings of one kanji, and refuses only what it lacks', () => {
  const before = '# \x93\xfa\x96\x7b \xed\x40 \xfa\x5c\n> s\na >> 1 # \xfa\x5c\xed\x40\n'
  const folder = scratch({ 'a.lqf': bytesOf(before) })
  const set = (...args) =>
    runBuilt('cli', folder, ['set', 'a.lqf', ...args, '--encoding', 'shift_jis'])
  expect([set('s.a', '2').stderr, set('s.b', '設定').stderr]).toEqual(['', ''])
  expect(set('s.c', '한').stderr).toMatch(
    /^a\.lqf:5:7: this character cannot be saved as shift_jis/,
  )
  expect(fs.readFileSync(join(folder, 'a.lqf'), 'latin1')).toBe(
    `${before.replace('>> 1', '>> 2')}b >> "\x90\xdd\x92\xe8"\n`,
  )
})

test('CP949 beyond EUC-KR is refused at its place', () => {
  const error = errorOf(() =>
    nestedtext.parse(bytesOf('a: \xb0\xa1\x8c\x63'), { encoding: 'euc-kr' }),
  )
  expect([error.code, placeOf(error)]).toEqual(['encoding', '1:5'])
})

test.for(
  ['\ufeffa: 1\n', 'a: 1\n', '\ufeff# 設定\n'].flatMap((text) => [
    [text, 'LE'],
    [text, 'BE'],
  ]),
)('%j in UTF-32%s is refused by its name', ([text, order]) => {
  const bytes = Buffer.alloc(text.length * 4)
  for (const [at, char] of [...text].entries())
    bytes[`writeUInt32${order}`](char.codePointAt(0), at * 4)
  for (const { parse } of Object.values(formats)) {
    expect(errorOf(() => parse(bytes))).toMatchObject({
      code: 'encoding',
      reason: 'this looks like UTF-32.',
    })
  }
})

test.for([
  [nestedtext, 'a\ufeff: b', { 'a\ufeff': 'b' }],
  [nestedtext, '[\ufeffa\ufeff, {\ufeffk\ufeff: v}]', ['\ufeffa\ufeff', { '\ufeffk\ufeff': 'v' }]],
  [keytree, 'a\ufeff: \ufeffb\ufeff', { 'a\ufeff': '\ufeffb\ufeff' }],
  [sml, 'a\ufeff:', { 'a\ufeff': {} }],
  [mico, 'a\ufeff: \ufeffb\ufeff\nl\n- x\ufeff', { 'a\ufeff': '\ufeffb\ufeff', l: ['x\ufeff'] }],
  [mico, 'a: 1\n\ufeffb: 2\n \ufeffc: 3', { a: '1', b: '2', '\ufeffc': '3' }],
])('U+FEFF is text: %$', ([api, text, data]) => {
  for (const form of [text, api.format(text), api.stringify(data)])
    expect(api.parse(form)).toEqual(data)
})

test.for(Object.values(formats).filter(({ name }) => name !== 'mico'))(
  '$name names the byte-order mark of a joined file',
  ({ parse, stringify }) => {
    const joined = `${stringify({ a: { b: 'c' } })}\ufeff${stringify({ d: { e: 'f' } })}`
    expect(errorOf(() => parse(joined)).hint).toMatch(/byte-order mark \(U\+FEFF\)/)
  },
)

/** Reads each list of bytes on standard input with the C library's iconv. */
const ICONV = `
import ctypes as c, json, sys
libc = c.CDLL(None)
libc.iconv_open.restype = c.c_void_p
handle = c.c_void_p(libc.iconv_open(b'UTF-8', sys.argv[1].encode()))
def read(data):
    out = c.create_string_buffer(64)
    args = [c.c_char_p(data), c.c_size_t(len(data)), c.c_void_p(c.addressof(out)), c.c_size_t(64)]
    failed = libc.iconv(handle, *map(c.byref, args)) < 0
    libc.iconv(handle, None, None, None, None)
    return None if failed else out.value.decode()
json.dump([read(bytes(one)) for one in json.load(sys.stdin)], sys.stdout)`

describeWith('PYTHON', 'legacy encodings beside iconv', (python) => {
  const iconv = (name, list) =>
    JSON.parse(
      execFileSync(python, ['-c', ICONV, name], {
        input: JSON.stringify(list),
        maxBuffer: 2 ** 26,
      }),
    )
  const same = (name) => [name, name]

  // The last column has the sequences on which the Encoding Standard, which we follow, differs.
  test.for([
    ['euc-kr', 'CP949'],
    ['shift_jis', 'CP932'],
    ['euc-jp', 'EUC-JP', 'a1c1 a1c2 a1dd a1f1 a1f2 a2cc'],
    ['gbk', 'GBK'],
    ['gb18030', 'GB18030', 'a3a0 fe51 fe52 fe53 fe6c fe76 fe91'],
    ['big5', 'CP950'],
    ['macintosh', 'MACINTOSH', 'c6 f0'],
    ['windows-874', 'CP874'],
    ...['ibm866', 'koi8-r', 'koi8-u'].map(same),
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => same(`windows-125${n}`)),
    ...[2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15].map((n) => same(`iso-8859-${n}`)),
  ])('%s reads as iconv does, or is refused', ([encoding, name, variants = '']) => {
    const all = Array.from({ length: 255 }, (_, n) => [n + 1]).filter(([n]) => n !== 10 && n !== 13)
    if (/euc|jis|gb|big/.test(encoding)) {
      const leads = iconv(name, all).flatMap((text, at) => (text === null ? all[at] : []))
      for (const lead of leads) for (let trail = 64; trail < 255; trail++) all.push([lead, trail])
    }
    const lines = all.map((bytes) => [62, 32, ...bytes, 32])
    let read = 0
    const differing = iconv(name, lines).flatMap((theirs, at) => {
      try {
        const ours = theirs && `> ${nestedtext.parse(Uint8Array.from(lines[at]), { encoding })}`
        if (ours) read++
        return ours === theirs ? [] : Buffer.from(all[at]).toString('hex')
      } catch (error) {
        if (error.code === 'encoding') return []
        throw error
      }
    })
    expect(differing.join(' ')).toBe(variants)
    expect(read).toBeGreaterThan(all.length > 255 ? 7000 : 190)
  })

  test.for([
    ['shift_jis', 'CP932', '設定 ｱ表①'],
    ['euc-jp', 'EUC-JP', '設定 ｱ丂'],
    ['iso-2022-jp', 'ISO-2022-JP', '設定 a 表'],
    ['euc-kr', 'EUC-KR', '설정'],
    ['gbk', 'GBK', '设置'],
    ['gb18030', 'GB18030', '设置 € ß 😀'],
    ['big5', 'BIG5', '設定'],
    ['koi8-r', 'KOI8-R', 'привет'],
  ])('iconv reads our edits in %s', async ([encoding, name, text]) => {
    const file = join(scratch({ 'a.nt': '' }), 'a.nt')
    for (const key of ['a', 'b']) await editFile(file, (doc) => doc.set([key], text), { encoding })
    expect(iconv(name, [[...fs.readFileSync(file)]])).toEqual([`a: ${text}\nb: ${text}\n`])
  })
})
