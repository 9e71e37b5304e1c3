import type { FormatName } from '@cfg/all'
import { json } from '@codemirror/lang-json'
import { yaml } from '@codemirror/lang-yaml'
import { StreamLanguage } from '@codemirror/language'
import { toml } from '@codemirror/legacy-modes/mode/toml'
import { setDiagnostics } from '@codemirror/lint'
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
/** What the page itself last put in these editors. Any other text there was typed. */
const given = { config: '', schema: SCHEMA }
/** What was typed under the tabs that are not shown. */
const drafts = new Map<FormatName, string>()
/** The user has chosen to keep what they typed under this tab, over what the paste gives. */
let isKept = false

const isTyped = (): boolean => textOf(config) !== given.config && textOf(config).trim() !== ''

/** Replaces the config, but what was typed only with leave. */
function offer(text: string, question: string): boolean {
  if (text !== textOf(config) && isTyped() && !confirm(question)) return false
  given.config = text
  setText(config, text)
  return true
}

async function copy(text: string, otherwise: string): Promise<void> {
  const isCopied = await navigator.clipboard?.writeText(text).then(
    () => true,
    () => false,
  )
  element('shared').textContent = isCopied ? 'Copied.' : otherwise
}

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

const ownsSchema = (): boolean => textOf(schema) === given.schema

const convert = runner(
  () => ({
    kind: 'convert',
    text: textOf(source),
    from: from.value as SourceFormat,
    to: format,
    infersSchema: ownsSchema() && textOf(source) !== SOURCE,
  }),
  (outcome) => {
    const { text, report, offset, back = '' } = outcome
    const { length } = source.state.doc
    const marked =
      offset === undefined
        ? []
        : [
            {
              from: Math.min(offset, length),
              to: Math.min(offset + 1, length),
              severity: 'error' as const,
              message: report,
            },
          ]
    source.dispatch(setDiagnostics(source.state, marked))
    tell('source-report', outcome)
    element('way-back').hidden = !back
    element('back').textContent = back
    if (isKept || (text === undefined && isTyped())) return
    isKept = !offer(text ?? '', 'Replace what you typed under Edit with the converted paste?')
    if (!isKept) offerSchema(textOf(source) === SOURCE ? SCHEMA : (outcome.schema ?? ''))
  },
)

function offerSchema(text: string): void {
  if (!ownsSchema()) return
  given.schema = text
  setText(schema, text)
}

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
  drafts.clear()
  isKept = false
  choose(linked?.format ?? format, linked?.config ?? '')
  client.initializing.then(useSchema)
  if (!linked) convert(0)
}

for (const [name, { title }] of Object.entries(EXAMPLES)) {
  const input = Object.assign(document.createElement('input'), {
    type: 'radio',
    name: 'format',
    id: `format-${name}`,
  })
  input.addEventListener('change', () => {
    if (isTyped()) drafts.set(format, textOf(config))
    const draft = drafts.get(name as FormatName)
    drafts.delete(name as FormatName)
    given.config = ''
    isKept = draft !== undefined
    choose(name as FormatName, draft ?? '')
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
element('example').addEventListener('click', () => {
  if (offer(EXAMPLES[format].text, 'Replace what you typed with the example?')) offerSchema(SCHEMA)
})
element('tidy').addEventListener('click', () => formatDocument(config))
element('share').addEventListener('click', () => {
  save()
  copy(location.href, 'Copy it from the address bar.')
})
for (const [id, view] of Object.entries({ config, schema, result, back: undefined })) {
  element(`copy-${id}`).addEventListener('click', () =>
    copy(view ? textOf(view) : `${element(id).textContent}`, 'Select the text, and copy it.'),
  )
}
addEventListener('hashchange', () => {
  const hasWork = isTyped() || drafts.size > 0 || !ownsSchema() || textOf(source) !== SOURCE
  if (!hasWork || confirm('Replace what you typed with what this link holds?')) load()
  else save()
})
// The address holds all else that was typed.
addEventListener('beforeunload', (event) => drafts.size && event.preventDefault())
result.setState(stateOf('', 'Typed result', json()))
load()
