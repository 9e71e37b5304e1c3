import type { FormatName } from '@cfg/all'
import { json } from '@codemirror/lang-json'
import { yaml } from '@codemirror/lang-yaml'
import { StreamLanguage } from '@codemirror/language'
import { toml } from '@codemirror/legacy-modes/mode/toml'
import { formatDocument } from '@codemirror/lsp-client'
import { Compartment, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { ask, client, provide } from './backend.js'
import { setText, stateOf, textOf } from './editors.js'
import { EXAMPLES, SCHEMA, SOURCE } from './examples.js'
import type { Job, Outcome, SourceFormat } from './jobs.js'
import { fromFragment, type State, toFragment } from './link.js'
import { serverColours } from './tokens.js'

const PAUSE_MS = 150
const LANGUAGES: Record<string, Extension> = {
  auto: yaml(),
  yaml: yaml(),
  jsonc: json(),
  toml: StreamLanguage.define(toml),
}

const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T
const [source, config, schema, result] = ['source', 'config', 'schema', 'result'].map(
  (id) => new EditorView({ parent: element(id) }),
) as [EditorView, EditorView, EditorView, EditorView]
const from = element<HTMLSelectElement>('from')
const sourceLanguage = new Compartment()
let format: FormatName = 'nestedtext'
let opened = 0

/** Runs a job after a pause in the typing, and shows only the outcome of the latest. */
function runner(job: () => Job, show: (outcome: Outcome) => void): (pause?: number) => void {
  let latest = 0
  return (pause = PAUSE_MS) => {
    const own = ++latest
    setTimeout(async () => {
      const outcome = own === latest && (await ask(job()))
      if (!outcome || own !== latest) return
      show(outcome)
      save()
    }, pause)
  }
}

function save(): void {
  const state: State = {
    source: textOf(source),
    from: from.value,
    format,
    config: textOf(config),
    schema: textOf(schema),
  }
  history.replaceState(null, '', toFragment(state))
}

function tell(id: string, { text, report }: Outcome): void {
  Object.assign(element(id), {
    textContent: report,
    className: text === undefined ? 'report error' : 'report',
  })
}

const read = runner(
  () => ({ kind: 'read', text: textOf(config), from: format, schema: textOf(schema) }),
  (outcome) => {
    element('result').hidden = outcome.text === undefined
    setText(result, outcome.text ?? '')
    tell('result-report', outcome)
  },
)

const convert = runner(
  () => ({ kind: 'convert', text: textOf(source), from: from.value as SourceFormat, to: format }),
  (outcome) => {
    if (outcome.text !== undefined) setText(config, outcome.text)
    tell('source-report', outcome)
  },
)

function useSchema(): void {
  provide('schema.json', textOf(schema))
  provide('.cfg.nt', textOf(schema).trim() ? 'schemas:\n  *: schema.json' : '')
  read()
}

/** A document has one language, so each choice opens a new one. */
function choose(name: FormatName, text: string): void {
  format = name
  element<HTMLInputElement>(`format-${name}`).checked = true
  config.setState(
    stateOf(
      text,
      `Config in ${EXAMPLES[name].title}`,
      [client.plugin(`file:///config-${++opened}`, name), serverColours],
      read,
    ),
  )
  read(0)
}

function load(): void {
  const linked = fromFragment(location.hash)
  from.value = linked && Object.hasOwn(LANGUAGES, linked.from) ? linked.from : 'auto'
  source.setState(
    stateOf(
      linked?.source ?? SOURCE,
      'YAML, TOML or JSON',
      sourceLanguage.of(LANGUAGES[from.value] ?? []),
      convert,
    ),
  )
  schema.setState(stateOf(linked?.schema ?? SCHEMA, 'JSON Schema', json(), useSchema))
  choose(linked?.format ?? format, linked?.config ?? '')
  client.initializing.then(useSchema)
  if (!linked) convert(0)
}

for (const [name, { title, text }] of Object.entries(EXAMPLES)) {
  const input = Object.assign(document.createElement('input'), {
    type: 'radio',
    name: 'format',
    id: `format-${name}`,
  })
  // Where the source does not fit the format, its example stays.
  input.addEventListener('change', () => {
    choose(name as FormatName, text)
    convert(0)
  })
  element('formats').append(
    input,
    Object.assign(document.createElement('label'), { htmlFor: input.id, textContent: title }),
  )
}
from.addEventListener('change', () => {
  source.dispatch({ effects: sourceLanguage.reconfigure(LANGUAGES[from.value] ?? []) })
  convert(0)
})
element('example').addEventListener('click', () => setText(config, EXAMPLES[format].text))
element('tidy').addEventListener('click', () => formatDocument(config))
element('share').addEventListener('click', async () => {
  save()
  const isCopied = await navigator.clipboard?.writeText(location.href).then(
    () => true,
    () => false,
  )
  element('shared').textContent = isCopied ? 'Copied.' : 'Copy it from the address bar.'
})
addEventListener('hashchange', load)
result.setState(stateOf('', 'Typed result', json()))
load()
