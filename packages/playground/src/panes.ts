// Shows a state and its view. Nothing here is ever read back.

import type { FormatName } from '@cfg/all'
import { json } from '@codemirror/lang-json'
import { yaml } from '@codemirror/lang-yaml'
import { StreamLanguage } from '@codemirror/language'
import { toml } from '@codemirror/legacy-modes/mode/toml'
import { setDiagnostics } from '@codemirror/lint'
import { Compartment, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { client, provide } from './backend.js'
import type { Report } from './conversion.js'
import type { View } from './derive.js'
import { setText, stateOf } from './editors.js'
import { EXAMPLES } from './examples.js'
import type { Paste, State } from './state.js'
import { serverColours } from './tokens.js'

const LANGUAGES: Record<Paste['from'], Extension> = {
  auto: yaml(),
  yaml: yaml(),
  jsonc: json(),
  toml: StreamLanguage.define(toml),
}
const LINE_CLASSES: Record<string, string> = { '+': 'added', '-': 'removed', '@': 'place' }

export const element = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T

export const make = <Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  fields: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] => Object.assign(document.createElement(tag), fields)

function tell(id: string, { text, isError, offset }: Report, editor?: EditorView): void {
  Object.assign(element(`${id}-report`), {
    textContent: text,
    className: isError ? 'report error' : 'report',
  })
  if (!editor) return
  const at = (place: number): number => Math.min(place, editor.state.doc.length)
  const marks =
    offset === undefined
      ? []
      : [{ from: at(offset), to: at(offset + 1), severity: 'error' as const, message: text }]
  editor.dispatch(setDiagnostics(editor.state, marks))
}

type Pane = 'source' | 'config' | 'schema'

const editorIn = (id: string): EditorView => new EditorView({ parent: element(id) })

export class Panes {
  readonly source = editorIn('source')
  readonly config = editorIn('config')
  readonly schema = editorIn('schema')
  readonly result = editorIn('result')
  readonly #sourceLanguage = new Compartment()
  #format: FormatName | undefined
  #opened = 0

  constructor(readonly onTyped: (pane: Pane, text: string) => void) {
    const language = this.#sourceLanguage.of([])
    this.source.setState(stateOf('YAML, TOML or JSON', language, (text) => onTyped('source', text)))
    this.schema.setState(stateOf('JSON Schema', json(), (text) => onTyped('schema', text)))
    this.result.setState(stateOf('Typed result', json()))
  }

  /** What needs no working out, and so is shown at once. */
  showState({ source, from, format, drafts, schema }: State): void {
    setText(this.source, source)
    element<HTMLSelectElement>('from').value = from
    if (this.#sourceLanguage.get(this.source.state) !== LANGUAGES[from])
      this.source.dispatch({ effects: this.#sourceLanguage.reconfigure(LANGUAGES[from]) })
    element<HTMLInputElement>(`format-${format}`).checked = true
    if (format !== this.#format) {
      this.#format = format
      // A document has one language, so each choice opens a new one.
      const server = [client.plugin(`file:///config-${++this.#opened}`, format), serverColours]
      const label = `Config in ${EXAMPLES[format].title}`
      this.config.setState(stateOf(label, server, (text) => this.onTyped('config', text)))
    }
    const draft = drafts[format]
    if (draft) setText(this.config, draft.text)
    if (schema !== undefined) setText(this.schema, schema)
    element('question').hidden = !draft?.earlier
    element('infer').hidden = schema === undefined
    element('schema-kind').textContent = schema === undefined ? 'from the paste' : 'your own'
  }

  showView(state: State, view: View): void {
    const { given, result, back, schemaReport } = view
    const config = state.drafts[state.format]?.text ?? given.config
    const schema = state.schema ?? given.schema
    setText(this.config, config)
    setText(this.schema, schema)
    setText(this.result, result ?? '')
    element('result').hidden = result === undefined
    tell('source', view.sourceReport, this.source)
    tell('schema', schemaReport, this.schema)
    tell('result', view.resultReport)

    element('way-back').hidden = !back
    tell('back', back?.report ?? { text: '' })
    const lines = (back?.lines ?? []).map((line) =>
      make('div', { textContent: line, className: LINE_CLASSES[line.charAt(0)] ?? '' }),
    )
    element('back').replaceChildren(
      ...(back?.text === state.source ? ['No line changes. Change a value under Edit.'] : lines),
    )
    for (const [id, text] of Object.entries({ config, schema, result, back: back?.text }))
      element<HTMLButtonElement>(`copy-${id}`).disabled = !text

    // The server would mark a schema's mistake in the config.
    const usable = schemaReport.isError ? '' : schema.trim()
    client.initializing.then(() => {
      provide('schema.json', usable || '{}')
      provide('.cfg.nt', usable && 'schemas:\n  *: schema.json')
    })
  }
}
