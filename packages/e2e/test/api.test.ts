import { join } from 'node:path'
import { runBuilt, scratch } from '@cfg/testkit'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { manifestOf, PUBLIC, ROOT } from './repository'

// A line that changes or goes in ../api is a break. After an addition, run `pnpm vitest run api -u`.

const ENTRIES = PUBLIC.flatMap((name) =>
  Object.entries(manifestOf(name).exports)
    .filter(([path, target]) => target.import && !path.includes('internal'))
    .map(([path, target]) => ({
      name: name + path.slice(1).replace('/', '-'),
      types: join(ROOT, 'packages', name, target.import.types),
      code: join(ROOT, 'packages', name, target.import.default),
    })),
)

const program = ts.createProgram(
  ENTRIES.map(({ types }) => types),
  { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, types: [] },
)
const checker = program.getTypeChecker()
const printer = ts.createPrinter({ removeComments: true })
const target = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

/** The exports of an entry point, and every declaration of ours that their signatures reach. */
function listing(types) {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(types)),
  )
  const reached = new Set(exported.map(target))
  const texts = new Set()
  function follow(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol) reached.add(target(symbol))
    ts.forEachChild(node, follow)
  }
  for (const symbol of reached) {
    for (const declaration of symbol.declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
      const file = node.getSourceFile()
      if (node.parent !== file || file.fileName.includes('node_modules')) continue
      texts.add(printer.printNode(ts.EmitHint.Unspecified, node, file).replace(/^declare /, ''))
      follow(node)
    }
  }
  const nameOf = (symbol) =>
    (target(symbol).flags & ts.SymbolFlags.Value ? '' : 'type ') + symbol.name
  return { names: exported.map(nameOf).sort(), declarations: [...texts].sort() }
}

test.for(ENTRIES)('the API of $name is as listed', async ({ name, types, code }) => {
  const { names, declarations } = listing(types)
  expect(Object.keys(await import(code)).sort()).toEqual(
    names.filter((one) => !one.startsWith('type ')),
  )
  expect(declarations.join('\n')).not.toMatch(/(?<!['\w])any\b(?![':])/)
  const text = [...names.map((one) => `export ${one}`), '', ...declarations, ''].join('\n')
  await expect(text).toMatchFileSnapshot(`../api/${name}.txt`)
})

test.for(['cli', 'onefig'])('the commands and flags of %s are as listed', async (name) => {
  const help = (...args) => runBuilt(name, scratch(), [...args, '--help']).stdout
  const commands = help().match(/(?<=^Commands:\n(?: .*\n)*? {2})(?!help)[a-z]+/gm)
  const text = [help(), ...commands.map((command) => help(command))].join('\n')
  await expect(text).toMatchFileSnapshot(`../api/${name}-command.txt`)
})
