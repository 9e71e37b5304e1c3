import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { convert, FORMATS, scriptMigration } from '@cfg/interop/internal'
import { format, parse, parseDocument, stringify } from '@cfg/onefig'
import { AS_NOBODY, describeWith, runBuilt } from '@cfg/testkit'
import { describe, expect, test } from 'vitest'
import { machine } from './machine'

const target = (name, value = 1) => `conff json ${name}: "~/${name}.json"\n${name}.v = ${value}\n`

describe('the first run', () => {
  test('a file that onefig never wrote counts as edited, and is kept for good', () => {
    const { onefig, read, write } = machine({ 'm.nf': target('a'), 'a.json': 'mine' })
    expect(onefig('status m.nf').stdout).toMatch(/^edited by hand/)
    expect([onefig('run m.nf --keep-edits').status, read('a.json')]).toEqual([1, 'mine'])
    const [, kept] = /never written by onefig.*kept for good, as (\S+)/s.exec(
      onefig('run m.nf').stderr,
    )
    for (let value = 2; value < 24; value++) {
      write('m.nf', target('a', value))
      expect(onefig('run m.nf --keep-edits').stderr).toBe('')
    }
    expect([fs.readFileSync(kept, 'utf8'), fs.statSync(kept).mode & 0o77]).toEqual(['mine', 0])
  })

  test('one that has the very content is adopted', () => {
    const { onefig, write } = machine({ 'm.nf': target('a'), 'a.json': '{\n  "v": 1\n}\n' })
    expect(onefig('run m.nf --keep-edits')).toMatchObject({ status: 0, stderr: '' })
    write('m.nf', target('a', 2))
    expect(onefig('status m.nf').stdout).toMatch(/^changed by the script/)
  })

  test.for(['run', 'run --dry-run', 'status', 'check'])(
    '%s says that a script makes no file',
    (command) => {
      expect(machine({ 'm.nf': 'a.v = 1' }).onefig(`${command} m.nf`).stdout).toMatch(
        /^(?!.*up to date).*makes no file.*conff json/s,
      )
    },
  )

  test('a dry run refuses a target that cannot be written', () => {
    const { onefig, home, at, state } = machine({
      'm.nf': 'conff json a: "closed/new/a.json"\na.v = 1',
      'closed/x': '',
    })
    for (const folder of [home, state]) fs.chmodSync(folder, 0o755)
    fs.chmodSync(at('closed'), 0o555)
    const { status, stderr } = onefig(
      'run --dry-run m.nf',
      process.getuid() ? undefined : AS_NOBODY,
    )
    fs.chmodSync(at('closed'), 0o755)
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining('m.nf:1:1: cannot write closed/new/a.json: permission denied'),
    ])
  })
})

describe('cfg migrate', () => {
  const SETTINGS =
    '// Mine.\n{\n  // Large.\n  "editor.fontSize": 14, // px\n\n  "proxy": null,\n  // "off": 1\n}\n'
  test.for([
    ['.config/Code/User/settings.json', SETTINGS, { 'editor.fontSize': 14, proxy: null }],
    [
      '.config/Code/User/keybindings.json',
      '// Keys.\n[{"key": "up", "text": "\\u001b[A\\u0000"},]',
      [{ key: 'up', text: '\x1b[A\0' }],
    ],
    ['empty.jsonc', '// Nothing yet.\n', {}],
  ])('%s becomes a script that generates it', ([file, text, data]) => {
    const { home, onefig, read, at, modeOf } = machine({ [file]: text })
    fs.chmodSync(at(file), 0o600)
    expect(runBuilt('cli', home, ['migrate', file, '-o', 'm.nf']).stdout).toContain(
      'onefig run m.nf',
    )
    expect(read('m.nf').match(/(?<=# ).*/g)).toEqual(text.match(/(?<=\/\/ ).*/g))
    expect([/[\0-\b\x1b]/.test(read('m.nf')), modeOf('m.nf')]).toEqual([false, '600'])
    expect(onefig('run m.nf').status).toBe(0)
    expect(JSON.parse(read(file))).toEqual(data)
  })

  test('text of several lines stays readable, and a date is refused at its place', () => {
    const { home, read } = machine({
      'starship.toml': "# Prompt.\nformat = '''\n\\[$user\\]\n  $dir\n'''\n",
      'd.toml': 'a = 1979-05-27',
    })
    runBuilt('cli', home, ['migrate', 'starship.toml', '--to', 'nf'])
    expect(read('starship.nf')).toBe(
      'conff toml starship: "~/starship.toml"\n\nstarship = {\n    # Prompt.\n    format = """\n        \\[$user\\]\n          $dir\n\n        """\n}\n',
    )
    expect(runBuilt('cli', home, ['migrate', 'd.toml', '--to', 'nf']).stderr).toMatch(
      /d.toml:1:5.*no dates/s,
    )
  })
})

describe('the language', () => {
  test.for([
    ['"\\u001b[A\\uD83D\\ude00"', '\x1b[A😀'],
    ['"""\n  a "b" \\n # c\n\n    d\n  """', 'a "b" \\n # c\n\n  d'],
    ['"""  \r\n\ta\r\n\tb\r\n\t"""', 'a\nb'],
    ['"""\n"""', ''],
    ['["""a"]', ['', 'a']],
  ])('%j is %j, also after format and an edit', ([text, value]) => {
    const script = `t = {\nv = ${text}\n}\n`
    for (const one of [
      script,
      format(script),
      `${parseDocument(script).set(['t', 'w'], 'x\ny').setComment(['t', 'v'], 'c')}`,
    ])
      expect(parse(one).t.v).toEqual(value)
  })

  test.for([
    'a\nb',
    '\na\n\n b\n',
    'a \nb',
    'a\n """\nb',
    'a\r\nb',
    'a\n\0\u2028\ud800b',
    'a\n\tb\\',
  ])('%j is written so that it reads back', (text) => {
    expect(parse(Buffer.from(stringify({ t: [text] }, { multiline: true }))).t).toEqual([text])
  })

  test('a comment on the start of a dotted key leaves the comment of its end alone', () => {
    const document = parseDocument('# Size.\nfont.size = 4\n')
    expect(document.getComment(['font'])).toBeUndefined()
    expect(`${document.setComment(['font'], undefined).setComment(['font'], 'Font.')}`).toBe(
      '# Font.\nfont = {}\n# Size.\nfont.size = 4\n',
    )
  })

  test.for([
    ['conff toml a: "a"\na.x = null', /2:7: TOML has no null.*Leave the entry out/s],
    ['conff json a: "a"\na.x = True', /in lower case/],
    ['conff json a: "a"\na.x = </\nx\n\\>', /"""/],
    ['conff toml a: "a"\na = [1]', /no table named a/],
    ['conff ini a: "a"', /include "from"/],
    ['{\n"a": 1\n}', /name = before the bracket.*cfg migrate/],
    ['[font]\nsize = 1', /no \[headers\]/],
    ['/* c */', /no \/\* \*\/ comments/],
    ['a = 0x1F', /plain decimal/],
    ['a = 1979-05-27', /no dates/],
    ['a = "\\e[A"', /\\u001b/],
    ['a = "x\ny"', /several lines/],
    ["a = '''\nx\n'''", /several lines/],
    ['a = """\nx', /never closed/],
  ])('the hint for %j leads on', ([text, hint]) => {
    expect(machine({ 'm.nf': text }).onefig('check m.nf').stderr).toMatch(hint)
  })

  test.for(['check m.nf', 'status m.nf', 'compile m.nf out', 'run m.nf'])(
    '%s can override an import',
    (line) => {
      const { onefig, write, read } = machine({
        'base.nf': target('a'),
        'm.nf': 'import "base.nf"\na.v = 2',
      })
      write('a.json', '{\n  "v": 2\n}\n')
      expect(onefig(line).stderr).toContain('--on-duplicate last')
      expect([onefig(`${line} --on-duplicate last`).status, JSON.parse(read('a.json'))]).toEqual([
        0,
        { v: 2 },
      ])
    },
  )
})

describe('files that are left over', () => {
  function afterDropping() {
    const m = machine({
      'm.nf': ['a', 'b', 'edited', 'shared'].map((name) => target(name)).join(''),
      'other.nf': target('shared'),
    })
    for (const script of ['m.nf', 'other.nf']) m.onefig(`run ${script}`)
    m.write('edited.json', 'mine')
    m.write('m.nf', target('a'))
    return m
  }

  test('are listed, pruned and brought back', () => {
    const { onefig, snapshot, has, at } = afterDropping()
    const before = snapshot()
    onefig('run m.nf')
    const listed = () =>
      JSON.parse(onefig('status m.nf --json').stdout).flatMap(({ path, state }) =>
        state === 'left over' ? path : [],
      )
    expect([listed(), onefig('status m.nf').status]).toEqual([
      ['b.json', 'edited.json', 'shared.json'].map(at),
      0,
    ])
    expect(onefig('run m.nf --prune --dry-run').stdout).toContain(`would remove ${at('b.json')}`)
    expect(snapshot()).toEqual(before)
    expect(onefig('run m.nf --prune').stderr).toMatch(/edited by hand.*other.nf makes it/s)
    expect(['b.json', 'edited.json', 'shared.json'].map(has)).toEqual([false, true, true])
    onefig('rollback')
    expect([snapshot(), listed().length]).toEqual([before, 3])
  })

  test('pruning is all or nothing', () => {
    const { onefig, snapshot, write } = afterDropping()
    write('m.nf', target('a', 2))
    const before = snapshot()
    const failing = `const unlink = fs.unlinkSync
      fs.unlinkSync = (path) => { if (path.endsWith('b.json')) throw Object.assign(new Error(), { code: 'EPERM' }); unlink(path) }`
    expect([onefig('run m.nf --prune', failing).status, snapshot()]).toEqual([1, before])
  })

  test('a run from another folder has dropped nothing', () => {
    const { shell, has } = machine({ 'm.nf': 'conff json a: "a.json"\na.v = 1', 'sub/x': '' })
    shell('onefig run m.nf && cd sub && onefig run ../m.nf --prune')
    expect(['a.json', 'sub/a.json'].map(has)).toEqual([true, true])
  })
})

describe('access', () => {
  test.for(['onefig run m.nf', 'onefig compile m.nf b && onefig run b'])(
    'after %s, what is private stays so',
    (line) => {
      const { shell, at, modeOf } = machine({
        'm.nf': `import "token.nf"\nconff json s: "~/.aws/s.json"\n${target('a')}include "key" as "~/.ssh/key"\ninclude "key" as "~/mixed/key"\nconff json a: "~/mixed/a.json"`,
        'token.nf': 's.token = "t"',
        key: 'k',
      })
      for (const name of ['token.nf', 'key']) fs.chmodSync(at(name), 0o600)
      expect(shell(`umask 022; ${line}`).stderr).toBe('')
      expect(['.aws/s.json', '.aws', '.ssh', 'a.json', 'mixed'].map(modeOf)).toEqual([
        '600',
        '700',
        '700',
        '644',
        '755',
      ])
    },
  )

  test('.git is left out, unless it is named', () => {
    const { onefig, has } = machine({
      'd/m.nf': 'include "." as "~/all"\ninclude ".git" as "~/git"',
      'd/.git/HEAD': '',
      'd/.gitignore': '',
    })
    onefig('run d/m.nf')
    expect(['all/.git', 'all/.gitignore', 'git/HEAD'].map(has)).toEqual([false, true, true])
  })
})

describeWith('SCHEMASTORE', "SchemaStore's examples", (store) =>
  describeWith('PYTHON', 'as Python reads them', (python) => {
    test('are adopted and generated again with equal data', async () => {
      const { migrateToScript } = await scriptMigration()
      const [json, toml] = [FORMATS.jsonc, FORMATS.toml]
      const { onefig, write, home } = machine()
      const [scripts, pairs, refused] = [[], [], []]
      for (const file of fs
        .readdirSync(join(store, 'test'), { recursive: true })
        .filter((one) => /\.(json|toml)$/.test(one))
        .sort()) {
        const text = fs.readFileSync(join(store, 'test', file), 'utf8')
        const asToml = file.endsWith('.toml')
          ? text
          : await convert(json, text, toml, {}).then(
              (one) => one.text,
              () => undefined,
            )
        for (const [codec, original] of [
          [json, file.endsWith('.json') ? text : undefined],
          [toml, asToml],
        ]) {
          if (original === undefined) continue
          const name = `f${pairs.length}`
          const script = await migrateToScript(codec, original, { name, path: name }).catch(
            (error) => void refused.push(`${file}: ${error.reason}`),
          )
          if (!script) continue
          scripts.push(script.text)
          pairs.push([name, codec === toml, original, file])
        }
      }
      write('m.nf', scripts.join(''))
      expect(onefig('run m.nf')).toMatchObject({ status: 0, stderr: '' })
      const code = `import json, sys, tomllib
def same(name, is_toml, text, _):
    read = tomllib.loads if is_toml else json.loads
    dump = lambda one: json.dumps(read(one), sort_keys=True)
    return dump(open(name).read()) == dump(text)
print([one[3] for one in json.load(sys.stdin) if not same(*one)])`
      const { stdout, stderr } = spawnSync(python, ['-c', code], {
        cwd: home,
        input: JSON.stringify(pairs),
        encoding: 'utf8',
      })
      expect([stdout, stderr, refused]).toEqual(['[]\n', '', []])
      expect(pairs.length).toBeGreaterThan(500)
    })
  }),
)
