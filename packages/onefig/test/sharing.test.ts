import fs from 'node:fs'
import { join } from 'node:path'
import { compile } from '@cfg/onefig/node'
import { runBuilt } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'
import YAML from 'yaml'
import { fixture, machine, onWriteOf } from './machine'

const script = (body, line = 'merge json t: "~/a.json"') => `${line}\nt = {\n${body}\n}\n`
const SETTINGS = '{\n\t// Mine.\n\t"theme": "light", // from the menu\n\t"size": 1.50,\n}\n'

function shared(body = 'size = 14', files = { 'a.json': SETTINGS }, line = undefined) {
  const setup = machine({ 'm.nf': script(body, line), ...files })
  return {
    ...setup,
    change: (next, other = line) => setup.write('m.nf', script(next, other)),
    edit: (from, to, name = 'a.json') => setup.write(name, setup.read(name).replace(from, to)),
  }
}

test.for([
  [
    'json',
    SETTINGS,
    '{\n\t// Mine.\n\t"theme": "light", // from the menu\n\t"size": 14,\n\t"a": {\n\t\t"b": [\n\t\t\t1.0,\n\t\t],\n\t},\n}\n',
  ],
  [
    'toml',
    '# Mine.\nsize = 0x10 # px\n\n[z]\nday = 2026-01-31\n',
    '# Mine.\nsize = 0xe # px\n\n[z]\nday = 2026-01-31\n\n[a]\nb = [ 1.0 ]\n',
  ],
  ['yaml', '---\nsize: no # px\nz: [ 1 ]\n', '---\nsize: 14 # px\nz: [ 1 ]\na:\n  b:\n    - 1.0\n'],
])(
  'a %s file gets the keys in place, and a prune gives every byte back',
  ([format, before, after]) => {
    const line = `merge ${format} t: "~/a.conf"`
    const { onefig, read, change } = shared('size = 14\na.b = [1.0]', { 'a.conf': before }, line)
    expect(onefig('status m.nf').stdout).toMatch(/^changed by the script/)
    expect(onefig('run m.nf --keep-edits')).toMatchObject({
      status: 0,
      stdout: 'updated ~/a.conf\n',
      stderr: '',
    })
    expect(read('a.conf').replace(/\s|,/g, '')).toBe(after.replace(/\s|,/g, ''))
    expect(onefig('run m.nf').stdout).toBe('Every file is up to date.\n')
    change('')
    expect(onefig('status m.nf')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/left over .*a.conf: a.b\nleft over .*: size\n/),
    })
    onefig('run m.nf --prune')
    expect(read('a.conf')).toBe(before)
  },
)

test('a dry run shows the small diff, in any encoding, and a run keeps link, mode and encoding', () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le')
  const { onefig, at, modeOf } = shared('size = 14', { real: utf16(SETTINGS) })
  fs.symlinkSync('real', at('a.json'))
  fs.chmodSync(at('real'), 0o640)
  expect(onefig('run m.nf --dry-run').stdout.match(/^[-+]\t.*/gm)).toEqual([
    '-\t"size": 1.50,',
    '+\t"size": 14,',
  ])
  onefig('run m.nf')
  expect([fs.readFileSync(at('real')), modeOf('real'), fs.readlinkSync(at('a.json'))]).toEqual([
    utf16(SETTINGS.replace('1.50', '14')),
    '640',
    'real',
  ])
})

test("it is edited by hand only if one of the script's keys is", () => {
  const { onefig, edit, read } = shared()
  onefig('run m.nf')
  edit('light', 'dark')
  expect(onefig('status m.nf')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^up to date/),
  })
  edit('14', '16')
  expect(JSON.parse(onefig('status m.nf --json').stdout)).toEqual([
    { path: '~/a.json', state: 'edited', keys: ['size'] },
  ])
  expect(onefig('run m.nf --keep-edits').status).toBe(1)
  expect(onefig('run m.nf').stderr).toMatch(/warning: .*edited by hand in size/)
  expect(read('a.json')).toBe(SETTINGS.replace('light', 'dark').replace('1.50', '14'))
})

test.for(['rollback', 'rollback --force'])('%s takes only the keys of the run', (command) => {
  const { onefig, edit, read } = shared('size = 14\nfont.name = "a"\nwrap = true')
  onefig('run m.nf')
  edit('light', 'dark')
  edit('true', 'false')
  expect(onefig(command)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('wrap was changed since the run, and stays'),
  })
  expect(read('a.json')).toBe(
    SETTINGS.replace('light', 'dark').replace('1.50,', '1.50,\n\t"wrap": false,'),
  )
})

test.for(['rollback', 'run m.nf --prune'])(
  'after %s, a file that onefig made goes only if nothing else is in it',
  (command) => {
    for (const addition of ['', '# Mine.\n', 'mine = 1\n']) {
      const { onefig, write, read, has } = shared('a.b = 1', {}, 'merge toml t: "~/a.toml"')
      onefig('run m.nf')
      write('a.toml', `${addition && `${addition}\n`}${read('a.toml')}`)
      write('m.nf', '')
      expect(onefig(command).status).toBe(0)
      expect(has('a.toml') && read('a.toml').trim()).toBe(addition.trim() || false)
    }
  },
)

test('a key that was changed since stays in a prune', () => {
  const { onefig, edit, read, change } = shared('size = 14\nextra = 1')
  onefig('run m.nf')
  edit('14', '16')
  change('')
  expect(onefig('run m.nf --prune').stderr).toContain('size is left over, but stays')
  expect(read('a.json')).toBe(SETTINGS.replace('1.50', '16'))
  onefig('rollback')
  expect(onefig('status m.nf').stdout).toMatch(/left over .*extra/)
})

const TWO = 'conff json t: "~/first.json"\nmerge json t: "~/a.json"\nconff json t: "~/last.json"'

test.for([
  ['{\n"a": }', /a.json:2:6: /],
  ['[]', /a.json:1:1: .*not one table/],
])('%j stops the run before anything is written', ([text, message]) => {
  const { onefig, snapshot } = shared('size = 14', { 'a.json': text }, TWO)
  const before = snapshot()
  expect(onefig('run m.nf')).toMatchObject({ status: 1, stderr: expect.stringMatching(message) })
  expect(snapshot()).toEqual(before)
})

test.for(['first.json', 'a.json'])(
  'what the application writes just before %s is saved stays, as a conflict',
  (moment) => {
    const { onefig, read, has, at } = shared('size = 14', undefined, TWO)
    const write = `if (!globalThis.done) fs.writeFileSync(${JSON.stringify(at('a.json'))}, '{"size": 14, "x": 1}'); globalThis.done = true`
    expect(onefig('run m.nf', onWriteOf(moment, write))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('application wrote'),
    })
    expect([read('a.json'), has('first.json'), has('last.json')]).toEqual([
      '{"size": 14, "x": 1}',
      false,
      false,
    ])
  },
)

test.for(['a.json', 'last.json', 'ledger.json'])(
  'after SIGKILL at %s, the next run keeps what the application wrote since',
  (moment) => {
    const { onefig, edit, read, change } = shared('size = 14', undefined, TWO)
    expect(
      onefig('run m.nf', onWriteOf(moment, "process.kill(process.pid, 'SIGKILL')")).signal,
    ).toBe('SIGKILL')
    edit('light', 'dark')
    expect(onefig('run m.nf').stderr).toContain('Its files were put back')
    change('')
    onefig('run m.nf --prune')
    expect(read('a.json')).toBe(SETTINGS.replace('light', 'dark'))
  },
)

test('two scripts each keep their own keys', () => {
  const { onefig, write, read, has } = shared('g.a = 1\nboth = 1', {
    'n.nf': 'merge json u: "~/a.json"\nu = { g.b = 2, both = 1 }',
  })
  onefig('run m.nf')
  onefig('run n.nf')
  write('all.nf', 'import "m.nf"\nimport "n.nf"')
  expect(onefig('status all.nf').stdout).toBe('up to date             ~/a.json\n')
  write('m.nf', '')
  onefig('run m.nf --prune')
  expect(JSON.parse(read('a.json'))).toEqual({ g: { b: 2 }, both: 1 })
  write('m.nf', script('both = 2'))
  expect(onefig('run all.nf').stderr).toContain('both of ~/a.json gets two different values')
  write('n.nf', '')
  onefig('run n.nf --prune')
  expect(has('a.json')).toBe(false)
})

test('from conff to merge and back, nothing is lost without a warning', () => {
  const whole = 'conff json t: "~/a.json"'
  const { onefig, edit, read, change } = shared('a = 1\nb = 2', {}, whole)
  onefig('run m.nf')
  change('a = 3', 'merge json t: "~/a.json"')
  expect(onefig('run m.nf').stderr).toBe('')
  expect(onefig('status m.nf').stdout).toMatch(/left over .*: b\n/)
  edit('"b"', '"theme": "dark", "b"')
  change('a = 3')
  const [, kept] = /warning: .*shared with its application.*kept for good, as (\S+)/s.exec(
    onefig('run m.nf').stderr,
  )
  expect([fs.readFileSync(kept, 'utf8').includes('dark'), JSON.parse(read('a.json'))]).toEqual([
    true,
    { a: 3 },
  ])
  edit('3', '4, "x": 1')
  change('a = 3', 'merge json t: "~/a.json"')
  expect(onefig('run m.nf').stderr).toMatch(/edited by hand in a/)
  expect(JSON.parse(read('a.json'))).toEqual({ a: 3, x: 1 })
})

test('an alias that no longer fits becomes a copy, with a warning', () => {
  const { onefig, read } = shared(
    'a.v = 2',
    { 'a.yaml': 'a: &a\n  v: 1\nb: *a\n' },
    'merge yaml t: "~/a.yaml"',
  )
  expect(onefig('run m.nf').stderr).toContain('becomes a copy')
  expect(YAML.parse(read('a.yaml'))).toEqual({ a: { v: 2 }, b: { v: 1 } })
})

test.for(['', '// Nothing yet.\n'])('the JSON file %j takes keys', (text) => {
  const { onefig, read } = shared('a = 1', { 'a.json': text })
  expect(onefig('run m.nf').status).toBe(0)
  expect([read('a.json').startsWith(text), JSON.parse(read('a.json').slice(text.length))]).toEqual([
    true,
    { a: 1 },
  ])
})

test('only a bundle with a shared file has version 2, and what that version stored still opens', () => {
  const { onefig, at, write, read, state, home } = shared()
  write('plain.nf', script('a = null', 'conff yaml t: "a.yaml"'))
  expect(
    ['m.nf', 'plain.nf'].map((name) => Buffer.from(compile(at(name))).readUInt32BE(8)),
  ).toEqual([2, 1])
  fs.cpSync(fixture('shared-v1'), join(state, 'onefig'), { recursive: true })
  for (const file of fs.readdirSync(join(state, 'onefig'), { recursive: true })) {
    const path = join(state, 'onefig', file)
    if (/\.(json|keys)$/.test(file))
      fs.writeFileSync(path, fs.readFileSync(path, 'utf8').replaceAll('/home/user', home))
  }
  fs.copyFileSync(fixture('bundle-v2.bin'), at('v2.bundle'))
  write('app.toml', 'mine = 2\nport = 9\n')
  expect(onefig('status v2.bundle').stdout).toMatch(/^edited by hand .*: port/)
  write('app.toml', 'mine = 2\nport = 8080\n')
  onefig('rollback')
  expect(read('app.toml')).toBe('mine = 2\nport = 80\n')
})

describe('a prune does no harm', () => {
  const TARGET = 'conff toml t: "~/app/s.toml"'

  test('after a folder has moved, and left a link', () => {
    const { onefig, shell, has, write } = shared('a = 1', {}, TARGET)
    onefig('run m.nf')
    shell('mv app real; ln -s real app')
    expect(onefig('status m.nf').stdout).toBe('up to date             ~/app/s.toml\n')
    onefig('run m.nf --prune')
    expect(has('real/s.toml')).toBe(true)
    write('m.nf', '')
    onefig('run m.nf --prune')
    expect(has('real/s.toml')).toBe(false)
  })

  test.for(['mkdir app; ln -s ../dots/s.toml app/s.toml', 'ln -s dots app'])('after %s', (link) => {
    const { onefig, shell, has, write } = shared('a = 1', { 'dots/s.toml': 'a = 0\n' }, TARGET)
    shell(link)
    onefig('run m.nf')
    write('m.nf', '')
    expect(onefig('run m.nf --prune').stderr).toMatch(
      /stays, since the link .*app\/s.toml leads to it/,
    )
    expect(has('app/s.toml')).toBe(true)
  })
})

describe('private values', () => {
  test('adopted files of one name stay apart, and YAML becomes a real target', () => {
    const files = {
      'a/config.toml': 'token = "x"\n',
      'b/config.toml': 'b = 1\n',
      'b/config.yaml': '# Mine.\non: [~, "no"]\n',
      'b-config.toml': 'c = 1\n',
    }
    const { onefig, home, read, write, at } = machine(files)
    for (const [index, name] of Object.keys(files).entries()) {
      expect(runBuilt('cli', home, ['migrate', name, '-o', `${index}.nf`]).stdout).toContain(
        'merge',
      )
      fs.rmSync(at(name))
    }
    write('all.nf', [0, 1, 2, 3].map((index) => `import "${index}.nf"`).join('\n'))
    expect(onefig('run all.nf').stderr).toBe('')
    expect([read('b/config.toml'), YAML.parse(read('b/config.yaml'))]).toEqual([
      'b = 1\n',
      { on: [null, 'no'] },
    ])
  })

  test('two tables of one name get a warning, or a refusal if one is private', () => {
    const own = (name) => `conff toml config: "~/${name}.toml"\nconfig.${name} = 1`
    const { onefig, at, has, write } = machine({
      'a.nf': own('a'),
      'b.nf': own('b'),
      'all.nf': 'import "a.nf"\nimport "b.nf"',
    })
    expect(onefig('check all.nf')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^b.nf:1:1: warning: a.nf:1:1 has a table config/),
    })
    fs.chmodSync(at('a.nf'), 0o600)
    expect([onefig('run all.nf').status, has('b.toml')]).toEqual([1, false])
    write('b.nf', `import "a.nf"\n${own('b')}`)
    expect(onefig('check all.nf')).toMatchObject({ status: 0, stderr: '' })
  })

  test.for(['conff', 'merge'])('%s into a file that others can read gets a warning', (keyword) => {
    const { onefig, at } = shared('token = "x"', undefined, `${keyword} json t: "~/a.json"`)
    fs.chmodSync(at('m.nf'), 0o600)
    fs.chmodSync(at('a.json'), 0o644)
    expect(onefig('run m.nf').stderr).toMatch(/warning: this file has the mode 0644/)
  })
})
