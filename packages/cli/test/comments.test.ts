import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { formats, nestedtext } from '@cfg/all'
import { describeWith } from '@cfg/testkit'
import { expect, test } from 'vitest'
import { workspace } from './cfg'

const COMPOSE = `# The shop, for development.

x-base: &base
  restart: always # after a crash
services:
  # The front end.
  web:
    <<: *base
    ports: # host first
      # Plain HTTP.
      - "8080:80"
      - "8443:443" # TLS
    command: |
      serve # no comment
    # Mounted read-only.
    volumes:
      # The site.
      - type: bind # not a volume
        source: ./site

  # Disabled for now:

  db:
    env: { A: "#1" } # flow
# The end.
`

const PYPROJECT = `# Built with hatch.

[project] # PEP 621
name = "shop" # on the index
# Keep these sorted.
dependencies = [
  # The server.
  "flask>=3",
  "rich", # for logs
]

# The linter.
[tool.ruff]
# As wide as the editor.
lint.max = "#100"

# The first author.
[[project.authors]]
name = "A"
`

test.for([
  [
    'compose.yaml',
    COMPOSE,
    [
      [['x-base', 'restart'], 'after a crash'],
      [['services', 'web'], 'The front end.'],
      [['services', 'web', 'ports'], 'host first'],
      [['services', 'web', 'ports', 0], 'Plain HTTP.'],
      [['services', 'web', 'ports', 1], 'TLS'],
      [['services', 'web', 'volumes'], 'Mounted read-only.'],
      [['services', 'web', 'volumes', 0], 'The site.'],
      [['services', 'web', 'volumes', 0, 'type'], 'not a volume'],
      [['services', 'db'], undefined],
      [['services', 'db', 'env'], 'flow'],
    ],
  ],
  [
    'pyproject.toml',
    PYPROJECT,
    [
      [['project'], 'PEP 621'],
      [['project', 'name'], 'on the index'],
      [['project', 'dependencies'], 'Keep these sorted.'],
      [['project', 'dependencies', 0], 'The server.'],
      [['project', 'dependencies', 1], 'for logs'],
      [['tool', 'ruff'], 'The linter.'],
      [['tool', 'ruff', 'lint', 'max'], 'As wide as the editor.'],
      [['project', 'authors', 0], 'The first author.'],
    ],
  ],
])(
  '%s moves to NestedText with every comment, also by way of other formats',
  ([file, text, comments]) => {
    const { cfg, read } = workspace({ [file]: text })
    const data = nestedtext.parse(cfg(`convert ${file} --to nt`).stdout)
    for (const between of [file, 'b.nf', 'b.yaml', 'b.jsonc']) {
      if (between !== file) expect(cfg(`convert ${file} --comments -o ${between}`).stderr).toBe('')
      expect(cfg(`convert ${between} --comments -o out.nt`).stderr).toBe('')
      const document = nestedtext.parseDocument(read('out.nt'))
      expect(document.get()).toEqual(data)
      expect(comments.map(([path]) => [path, document.getComment(path)])).toEqual(comments)
      expect(read('out.nt').split('\n')[0]).toBe(text.split('\n')[0])
      expect(read('out.nt').match(/# .*/g).sort()).toEqual(text.match(/# .*/g).sort())
    }
  },
)

test.for([
  [
    'sml',
    '// Top.\n\n// Section.\ns:\n    a: "1" // End.\n    // First.\n    l: "x"\n    l: "y"\n',
  ],
  [
    'keytree',
    '// Top.\n\n// Section.\ns:\n    // End.\n    a:  1\n    // First.\n    l:  x\n    l:  y\n',
  ],
  ['scfg', '# Top.\n\n# Section.\ns {\n\t# End.\n\ta 1\n\t# First.\n\tl x y\n}\n'],
  ['lqf', '# Top.\n\n# Section.\n> s\na >> 1 # End.\nl >> [\n    # First.\n    "x",\n    "y"\n]\n'],
  ['yaml', '# Top.\n\n# Section.\ns:\n  a: 1 # End.\n  l:\n    # First.\n    - x\n    - "y"\n'],
])('JSONC to %s and back', ([name, result]) => {
  const input =
    '/* Top. */\n{\n  /**\n   * Section.\n   */\n  "s": {\n    "a": 1, // End.\n    "l": [\n      // First.\n      "x", "y"]}}'
  const { cfg } = workspace()
  expect(cfg(`convert - --from jsonc --to ${name} --comments`, { input }).stdout).toBe(result)
  const back = cfg(`convert - --from ${name} --to jsonc --comments`, { input: result }).stdout
  expect(back.match(/(?<=\/\/ ).*/g)).toEqual(['Top.', 'Section.', 'End.', 'First.'])
})

test.for(['json', 'mico'])('%s takes no comments, and they are counted', (name) => {
  const { cfg } = workspace({ 'a.yaml': '# one\na: x # two\n' })
  expect(cfg(`convert a.yaml --to ${name} --comments`)).toMatchObject({
    status: 0,
    stdout: cfg(`convert a.yaml --to ${name}`).stdout,
    stderr: expect.stringContaining('2 comments have no place'),
  })
})

test.for(['yaml', 'jsonc', ...Object.keys(formats).filter((name) => name !== 'mico')])(
  'a comment never becomes data in %s',
  (name) => {
    const { cfg } = workspace({
      'a.nf': 's = {\n# a\u2028b: 1\x85c: 2 */ }\na = "x" # "\\\n# \x1b\nb = "z"\n}',
    })
    const asJson = (flag) =>
      cfg(`convert - --from ${name}`, { input: cfg(`convert a.nf --to ${name} ${flag}`).stdout })
        .stdout
    expect(JSON.parse(asJson('--comments'))).toEqual({ s: { a: 'x', b: 'z' } })
  },
)

describeWith('PYTHON', 'another program', (python) => {
  test('reads the same data from YAML with our comments', () => {
    const text =
      '# a\u2028b: 1\nk:\n  > x\n  >\n  >\n\n# apart\n\nl:\n  -\n    # \x1b\n    # first\n    m: 1\n\n# last'
    const { cfg } = workspace({ 'a.nt': text })
    const { stdout: input, stderr } = cfg('convert a.nt --to yaml --comments')
    const code = 'import sys, json, yaml; print(json.dumps(yaml.safe_load(sys.stdin.buffer)))'
    expect(JSON.parse(spawnSync(python, ['-c', code], { input }).stdout)).toEqual(
      nestedtext.parse(text),
    )
    expect(stderr).toContain('1 comment has no place')
  })

  test('as a terminal, is told of --comments', () => {
    const { cfg, folder } = workspace({ 'a.yaml': 'a: 1 # c\n', 'b.yaml': 'a: 1\n' })
    const bin = fileURLToPath(new URL('../dist/bin.cjs', import.meta.url))
    const onTerminal = (file) =>
      `${spawnSync(python, ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', process.execPath, bin, 'convert', file], { cwd: folder }).stdout}`
    expect([
      onTerminal('a.yaml').includes('--comments'),
      onTerminal('b.yaml').includes('--comments'),
    ]).toEqual([true, false])
    expect(cfg('convert a.yaml').stderr).toBe('')
  })
})

const SERVERS =
  's = [\n  # w\n  { name = "a,b]", port = 80 }\n  # d\n  { name = "db", port = 5 }\n]\n'

test.for([
  ['a.nf', SERVERS, 'set s[name=db].port 6', SERVERS.replace('5', '6')],
  ['a.nf', SERVERS, 'set s[port=80,name="a,b]"].port 6', SERVERS.replace('80', '6')],
  ['a.nf', SERVERS, 'rename s[name=db].port p', SERVERS.replace('port = 5', 'p = 5')],
  ['a.nf', SERVERS, 'delete s[name=db] --comments', SERVERS.replace(/ {2}# d\n.*\n/, '')],
  ['a.nf', 'l = [1, 3]\n', 'set l[1] 2 --insert', 'l = [1, 2, 3]\n'],
  [
    'a.nf',
    'l = p >> [\n  a # A\n]\n',
    'set . {"l":["x","p.a"]} --json',
    'l = p >> [\n  "x"\n  a # A\n]\n',
  ],
  [
    'a.lqf',
    '> s\n# a\na >> 1.0 # u\nb >> 1\n',
    'set s {"a":1.0,"b":1.0} --json',
    '> s\n# a\na >> 1.0 # u\nb >> 1.0\n',
  ],
  [
    'a.scfg',
    'profile desk {\n\toutput DP-1 off\n}\n',
    'set profile[=desk].output[=DP-1][1] on',
    'profile desk {\n\toutput DP-1 on\n}\n',
  ],
])('in %s, %j: cfg %s', ([file, text, line, result]) => {
  const { cfg, read } = workspace({ [file]: text })
  expect(cfg(line.replace(' ', ` ${file} `)).stderr).toBe('')
  expect(read(file)).toBe(result)
})

test('get takes selectors, in YAML too', () => {
  const { cfg } = workspace({ 'a.yaml': '- { id: 1, v: x }\n- { id: "2", v: y }\n' })
  expect([cfg('get a.yaml [id=1].v').stdout, cfg('get a.yaml [id=2].v').stdout]).toEqual([
    'x\n',
    'y\n',
  ])
  expect(cfg('get a.yaml [id=3]')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no item matches/),
  })
})
