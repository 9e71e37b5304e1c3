// The files that VS Code reads, made from one table of the languages.

import type { FormatName } from '@cfg/all'
import { parts } from '@cfg/all/internal'
import * as grammars from '@cfg/grammars'
import { LANGUAGES, type Language } from './languages.js'

const ALL = Object.values(grammars).map((grammar) => ({
  grammar,
  lineComment: parts[grammar.name as FormatName].syntax.comments.markers[0],
  ...LANGUAGES[grammar.name as FormatName],
}))

function configuration(language: (typeof ALL)[number]): object {
  const { lineComment, brackets = [], quotes = '', opensBlock, closesInStrings } = language
  const notIn = closesInStrings ? ['comment'] : ['string', 'comment']
  const pairs = [
    ...brackets.map((pair) => [...pair]),
    ...[...quotes].map((quote) => [quote, quote]),
  ]
  return {
    comments: { lineComment },
    brackets: brackets.map((pair) => [...pair]),
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn })),
    surroundingPairs: pairs,
    wordPattern: String.raw`[^\s"'\[\]{}:=>,;#.]+`,
    folding: { offSide: !!opensBlock },
    onEnterRules: opensBlock ? [{ beforeText: opensBlock, action: { indent: 'indent' } }] : [],
  }
}

/** Colours fenced blocks such as ```nestedtext in Markdown. */
const markdown = {
  scopeName: 'markdown.cfg.codeblock',
  injectionSelector: 'L:text.html.markdown',
  patterns: ALL.map(({ grammar: { name, aliases, scopeName } }) => ({
    name: 'markup.fenced_code.block.markdown',
    begin: String.raw`(^|\G)(\s*)(\x60{3,}|~{3,})\s*(?i:(${[name, ...aliases].join('|')})(\s+[^\x60]*)?$)`,
    end: String.raw`(^|\G)(\2|\s{0,3})(\3)\s*$`,
    beginCaptures: {
      3: { name: 'punctuation.definition.markdown' },
      4: { name: 'fenced_code.block.language.markdown' },
    },
    endCaptures: { 3: { name: 'punctuation.definition.markdown' } },
    patterns: [
      {
        begin: String.raw`(^|\G)(\s*)(.*)`,
        while: String.raw`(^|\G)(?!\s*([\x60~]{3,})\s*$)`,
        contentName: `meta.embedded.block.${name}`,
        patterns: [{ include: scopeName }],
      },
    ],
  })),
}

function settings({ tabSize, keepsTrailingSpace }: Language): object {
  return {
    'editor.insertSpaces': !!tabSize,
    'editor.tabSize': tabSize ?? 4,
    'editor.quickSuggestions': { strings: 'on' },
    ...(keepsTrailingSpace ? { 'files.trimTrailingWhitespace': false } : {}),
  }
}

const walkthrough = {
  id: 'start',
  title: 'Get started with cfg',
  description: 'Mistakes as you type, and completion from a schema',
  steps: [
    {
      id: 'schema',
      title: 'Attach a schema',
      description:
        'Make ``#:schema app.schema.json`` the first line of your file. Then press Ctrl+Space to see the keys or values that fit.',
      media: { image: 'editor.png', altText: 'A mistake is underlined, and keys are offered' },
    },
  ],
}

/** Each JSON file of the extension, by its path. */
export function jsonFiles(version: string): Record<string, object> {
  const manifest = {
    name: 'cfg',
    publisher: 'cfg',
    displayName: 'cfg',
    description: 'NestedText, scfg, KeyTree, SML, mico, lqf and onefig, with schemas',
    version,
    license: 'MIT',
    engines: { vscode: '^1.91.0' },
    categories: ['Programming Languages', 'Formatters', 'Linters'],
    main: './desktop.cjs',
    browser: './web.js',
    files: ['*.cjs', '*.js', 'languages', 'syntaxes', 'editor.png', 'LICENSE'],
    activationEvents: ALL.map(({ grammar }) => `onLanguage:${grammar.name}`),
    capabilities: { virtualWorkspaces: true, untrustedWorkspaces: { supported: true } },
    contributes: {
      walkthroughs: [walkthrough],
      languages: ALL.map(({ grammar: { name, displayName, fileTypes } }) => ({
        id: name,
        aliases: [displayName],
        extensions: fileTypes.map((type) => `.${type}`),
        configuration: `./languages/${name}.json`,
      })),
      grammars: [
        ...ALL.map(({ grammar: { name, scopeName } }) => ({
          language: name,
          scopeName,
          path: `./syntaxes/${name}.tmLanguage.json`,
        })),
        {
          scopeName: markdown.scopeName,
          path: './syntaxes/markdown.tmLanguage.json',
          injectTo: ['text.html.markdown'],
          embeddedLanguages: Object.fromEntries(
            ALL.map(({ grammar: { name } }) => [`meta.embedded.block.${name}`, name]),
          ),
        },
      ],
      // Themes leave a plain property uncoloured.
      semanticTokenScopes: ALL.map(({ grammar }) => ({
        language: grammar.name,
        scopes: { property: ['entity.name.tag'] },
      })),
      configurationDefaults: Object.fromEntries(
        ALL.map((one) => [`[${one.grammar.name}]`, settings(one)]),
      ),
    },
  }
  return Object.fromEntries([
    ['package.json', manifest],
    ['syntaxes/markdown.tmLanguage.json', markdown],
    ...ALL.flatMap((one) => [
      [`languages/${one.grammar.name}.json`, configuration(one)],
      [`syntaxes/${one.grammar.name}.tmLanguage.json`, one.grammar],
    ]),
  ])
}
