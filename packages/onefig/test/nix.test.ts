import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { stringify } from '@cfg/onefig'
import { anyText, describeWith } from '@cfg/testkit'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { machine } from './machine'

const PKGS = '{ zsh = "Z"; git = "G"; ripgrep = "R"; python3Packages.requests = "P"; "a b" = "Q"; }'
const ARGUMENTS = `pkgs = ${PKGS}; modulesPath = "M"; lib = { mkForce = x: [ x ]; version = "V"; };`

test.for([
  ['t.a = pkgs.git t.lib = "lib.x"', 'config, pkgs'],
  ['t.a = </\nlet lib = 1; in lib # modulesPath\n\\>', 'config, pkgs'],
  ['t.a = lib.version', 'config, lib, pkgs'],
  ['t.a = </\n"${modulesPath}/x lib"\n\\>', 'config, pkgs, modulesPath'],
])('a module asks for the arguments that it uses: %j', ([table, names]) => {
  const { onefig, read } = machine({ 's.nf': `conff nix t: "t.nix"\n${table}` })
  expect(onefig('run s.nf').stderr).toBe('')
  expect(read('t.nix').split('\n')[0]).toBe(`{ ${names}, ... }:`)
})

test.for([
  ['t.a = [git]', /2:8: .*nothing defines git/],
  ['t.a = pkgs >> [null]', /2:16: .*pkgs\.null, not null/],
])('a path that Nix cannot evaluate gets a warning: %s', ([table, warning]) => {
  const { onefig } = machine({ 's.nf': `conff nix t: "t.nix"\n${table}` })
  expect(onefig('check s.nf')).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) })
})

describeWith('NIX_INSTANTIATE', 'generated Nix, as the real Nix evaluates it', (program) => {
  function evaluate({ home }, file) {
    const module = `let config = import ./${file} { inherit config; ${ARGUMENTS} }; in config`
    const args = ['--eval', '--strict', '--json', '--store', 'dummy://', '--expr', module]
    const env = { PATH: process.env.PATH, HOME: home }
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: home,
      env,
      encoding: 'utf8',
    })
    expect(status, stderr).toBe(0)
    return stdout
  }

  function generate(table) {
    const setup = machine({ 's.nf': `conff nix t: "t.nix"\n${table}` })
    expect(setup.onefig('run s.nf').stderr).toBe('')
    return evaluate(setup, 't.nix')
  }

  test('awkward text, keys and numbers equal the data', () => {
    const keywords = 'assert else if in inherit let or rec then with true null'.split(' ')
    const texts = [
      '${x}',
      '$${x}',
      '\\${x}',
      "''",
      "''${",
      'a\\b\\',
      '"',
      '\n\r\t',
      '$',
      ...fc.sample(anyText, { seed: 1, numRuns: 300 }),
    ]
    const t = {
      texts,
      keys: Object.fromEntries(
        [...keywords, '1a', 'a.b', "it's", ...texts].map((key) => [key, key]),
      ),
      numbers: [-1, -1.5, 0, 1e-7, -2.5e-9, 1e21, 1.5e300, [-3], { n: -4 }],
      empty: [[], {}],
    }
    expect(JSON.parse(generate(stringify({ t })))).toEqual(t)
  })

  test('integers keep all 64 bits', () => {
    const limits = '-9223372036854775808,9223372036854775807'
    expect(generate(`t.n = [${limits}]`).trim()).toBe(`{"n":[${limits}]}`)
  })

  test('paths and raw blocks are expressions', () => {
    const table = 't.a = pkgs >> [zsh "text"] t.b = [null, pkgs."a b", </\n1 + 1 # two\n\\>\n]'
    expect(JSON.parse(generate(table))).toEqual({ a: ['Z', 'text'], b: [null, 'Q', 2] })
  })

  test('lib and modulesPath are there, and a raw block may end in a separator', () => {
    const table = 't.a = </\nlib.mkForce 1\n\\>;\nt.b = [</\nmodulesPath + "/x"\n\\>,\nlib.version]'
    expect(JSON.parse(generate(table))).toEqual({ a: [1], b: ['M/x', 'V'] })
  })

  test('the example', () => {
    const setup = machine()
    fs.cpSync(new URL('../example', import.meta.url), setup.at('source'), { recursive: true })
    setup.onefig('run --no-commands source/machine.nf')
    expect(JSON.parse(evaluate(setup, 'nixos/configuration.nix'))).toMatchObject({
      fileSystems: { '/boot': { fsType: 'vfat' } },
      environment: { systemPackages: ['G', 'R', 'P'] },
      programs: { bash: { interactiveShellInit: 'echo "Welcome to studio"\n' } },
    })
  })
})
