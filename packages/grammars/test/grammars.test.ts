import fs from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { formatOf, formats } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import { ParsedText } from '@cfg/core/internal'
import { toSource } from '@cfg/core/internal-kit'
import * as grammars from '@cfg/grammars'
import { describeWith } from '@cfg/testkit'
import { createHighlighter } from 'shiki'
import { expect, test } from 'vitest'
import oniguruma from 'vscode-oniguruma'
import textmate from 'vscode-textmate'
import { jsonFiles } from '../../vscode/src/manifest'

await oniguruma.loadWASM(
  fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
)
const registry = new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: oniguruma.createOnigScanner,
    createOnigString: oniguruma.createOnigString,
  }),
  loadGrammar: async (scope) =>
    Object.values(grammars).find(({ scopeName }) => scopeName === scope),
})

/** A letter for each character: k for a key, v for a value, c for a comment, and a dot for the rest. */
async function byGrammar(name, text) {
  const grammar = await registry.loadGrammar(`source.${name}`)
  let stack = textmate.INITIAL
  return text
    .split('\n')
    .map((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack)
      stack = ruleStack
      const letterOf = (scopes) =>
        /comment/.test(scopes)
          ? 'c'
          : /property-name/.test(scopes)
            ? 'k'
            : /string|constant|variable/.test(scopes)
              ? 'v'
              : '.'
      return tokens
        .map(({ startIndex, endIndex, scopes }) =>
          letterOf(`${scopes}`).repeat(endIndex - startIndex),
        )
        .join('')
        .slice(0, line.length)
    })
    .join('\n')
}

/** The same by the real reader, with ? for what it has no word for. */
function byReader(name, text) {
  const { syntax: whole, ownSyntax: syntax = whole } = parts[name].descriptor
  const { top, comments, root } = new ParsedText(
    syntax,
    { onDuplicate: 'last' },
    toSource(text, {}),
  )
  const letters = Array(text.length).fill('.')
  const paint = (start, end, letter, tag) => {
    letters.fill(letter, start, end)
    // The tags of NestedText's multiline keys and strings are no part of their text.
    const isTagged =
      name === 'nestedtext' &&
      text[start] === tag &&
      /^ *$/.test(text.slice(text.lastIndexOf('\n', start) + 1, start)) &&
      /[ \n]|^$/.test(text.charAt(start + 1))
    if (isTagged)
      for (const { index } of text.slice(start, end).matchAll(/(?<=(?:^|\n) *)[:>]/g))
        letters[start + index] = '.'
  }
  const visit = ({ node, children }) => {
    if (node.keyStart >= 0) paint(node.keyStart, node.keyEnd, 'k', ':')
    if (node.prefix) paint(node.start, node.open, '?')
    if (!(node.value instanceof Map || Array.isArray(node.value)))
      paint(node.start, node.end, 'v', '>')
    children.forEach(visit)
  }
  visit(top)
  for (const { start, end } of syntax.comments.scan?.(root).statements ?? []) paint(start, end, '?')
  for (const { start, end } of comments) paint(start, end, 'c')
  return letters
}

async function expectAgreement(name, saved) {
  const text = saved.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  const [found, wanted] = [await byGrammar(name, text), byReader(name, text)]
  const shown = (letters) =>
    text.replace(/[^\s\x85]/g, (_, at) => (wanted[at] === '?' ? '?' : letters[at]))
  expect(shown(found), text).toBe(shown(wanted))
}

test.for([
  ['sml', 'a:\n    // c\n    b c:"x\\"y" rest\n    d: ""\n'],
  ['keytree', 'a b : x // text: y\n  // c\nc:\n'],
  ['mico', '# a: 1\n- key\n- item: 2\n\n  -x\nb: c: d\n-k: v\n'],
  ['scfg', 'a "b c"d \'#\' #x { # c\n\t"e f" {x} {}\n} # d\n# e\n'],
  ['lqf', '> s a >> "x\n# y" # c\n1>>[-1.5e3,true,null,]\n'],
  [
    'onefig',
    'a."b#".1 = p >> [x.\'y\', 1.5] // c\nimport: true; r = </\n# no\n\\>\nvar = "a = 1"\n',
  ],
  ['onefig', 'a = """\n  # no "x"\n  b = 1 \\\n  """ # c\nd = ["\\u001b", """\n\n"""]\n'],
])('%s agrees with its reader on %j', ([name, text]) => expectAgreement(name, text))

describeWith('CFG_SAMPLES', 'the samples', (folder) => {
  test.for(fs.readdirSync(folder).filter(formatOf))('%s', (file) =>
    expectAgreement(formatOf(file).name, fs.readFileSync(join(folder, file), 'utf8')),
  )
})

describeWith('NESTEDTEXT_SUITE', 'the NestedText suite', (folder) => {
  test('every valid document', async () => {
    const { load_tests: cases } = JSON.parse(fs.readFileSync(join(folder, 'tests.json'), 'utf8'))
    const valid = Object.values(cases).filter((one) => !one.load_err.message)
    expect(valid.length).toBeGreaterThan(50)
    for (const one of valid)
      await expectAgreement('nestedtext', Buffer.from(one.load_in, 'base64').toString())
    await expectAgreement('nestedtext', fs.readFileSync(join(folder, 'tests.nt'), 'utf8'))
  })
})

const sampleOf = ({ name, stringify }) =>
  stringify(name === 'mico' ? { key: 'value' } : { top: { key: 'value' } })

function expectColours(shiki, text, lang) {
  const tokens = shiki.codeToTokensBase(text, { lang, theme: 'github-dark' }).flat()
  const colourOf = (word) => tokens.find(({ content }) => content.includes(word)).color
  expect(colourOf('key'), text).not.toBe(colourOf('value'))
}

test('shiki colours each format by its name', async () => {
  const shiki = await createHighlighter({ langs: Object.values(grammars), themes: ['github-dark'] })
  for (const format of Object.values(formats)) expectColours(shiki, sampleOf(format), format.name)
})

test("the extension's grammar for Markdown colours a fence of each format", async () => {
  const files = jsonFiles('0.0.0')
  const { path, injectTo } = files['package.json'].contributes.grammars.find((one) => one.injectTo)
  const fences = { ...files[join(path)], name: 'fences', injectTo }
  const langs = [...Object.values(grammars), fences, 'markdown']
  const shiki = await createHighlighter({ langs, themes: ['github-dark'] })
  for (const format of Object.values(formats))
    expectColours(shiki, `~~~${format.name}\n${sampleOf(format)}~~~\n`, 'markdown')
})
