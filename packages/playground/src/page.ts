// Turns what the user does into actions on the state.

import type { FormatName } from '@cfg/all'
import { formatDocument } from '@codemirror/lsp-client'
import { viewOf } from './backend.js'
import type { View } from './derive.js'
import { textOf } from './editors.js'
import { EXAMPLES } from './examples.js'
import { fromFragment } from './link.js'
import { publish, recall, remember } from './memory.js'
import { element, make, Panes } from './panes.js'
import { type Action, hasAnyWork, hasWork, next, type Paste, START, type State } from './state.js'

const PAUSE_MS = 150
const FEEDBACK_MS = 2000

let state = START
let view: View | undefined

const panes = new Panes((pane, text) => {
  if (pane === 'source') paste({ source: text })
  else {
    const kind = pane === 'config' ? 'edit' : 'schema'
    act({ kind, text: text && text === view?.given[pane] ? undefined : text }, PAUSE_MS)
  }
})

/** Shows a state at once, and what follows from it after a pause in the typing. */
function show(shown: State, pause = 0): void {
  state = shown
  panes.showState(shown)
  setTimeout(async () => {
    const derived = state === shown && (await viewOf(shown))
    if (!derived || state !== shown) return
    view = derived
    panes.showView(shown, derived)
    if (shown !== START) publish(shown)
  }, pause)
}

function act(action: Action, pause?: number): void {
  const after = next(state, action)
  remember(after)
  element('notice').textContent = ''
  // An editor cannot be changed while it reports a change.
  state = after
  queueMicrotask(() => show(state, pause))
}

function paste(change: Partial<Paste>): void {
  const isBehind = (): boolean => !!state.drafts[state.format]?.earlier
  const wasBehind = isBehind()
  act({ kind: 'paste', paste: change }, PAUSE_MS)
  if (wasBehind || !isBehind()) return
  // It is asked once. After a no, the same offer stands under Edit.
  setTimeout(() => {
    if (confirm('Replace what you typed under Edit with the converted paste?'))
      act({ kind: 'edit', text: undefined })
  })
}

async function openAddress(): Promise<void> {
  const linked = location.hash ? await fromFragment(location.hash, viewOf) : state
  element('notice').textContent = linked
    ? ''
    : 'This link is cut or damaged, so its text cannot be shown. Ask for the whole link.'
  const isWanted =
    linked &&
    (linked === state ||
      !hasAnyWork(state) ||
      confirm('Replace what you typed with what this link holds?'))
  show(isWanted ? linked : state)
}

/** The button itself says how it went, for a moment. A text of `undefined` is too long. */
function copies(id: string, textToCopy: () => string | undefined): void {
  const button = element(id)
  const label = button.textContent
  let timer: ReturnType<typeof setTimeout>
  button.addEventListener('click', async () => {
    const text = textToCopy()
    try {
      if (text !== undefined) await navigator.clipboard.writeText(text)
      button.textContent = text === undefined ? 'Too long for a link' : 'Copied'
    } catch {
      button.textContent = 'Not copied'
    }
    clearTimeout(timer)
    timer = setTimeout(() => {
      button.textContent = label
    }, FEEDBACK_MS)
  })
}

const onClick = (id: string, handle: () => unknown): void =>
  element(id).addEventListener('click', handle)

for (const [format, { title }] of Object.entries(EXAMPLES)) {
  const input = make('input', { type: 'radio', name: 'format', id: `format-${format}` })
  input.addEventListener('change', () => act({ kind: 'choose', format: format as FormatName }))
  element('formats').append(input, make('label', { htmlFor: input.id, textContent: title }))
}
const from = element<HTMLSelectElement>('from')
from.addEventListener('change', () => paste({ from: from.value as Paste['from'] }))
onClick('example', () => {
  if (hasWork(state, state.format) && !confirm('Replace what you typed with the example?')) return
  act({ kind: 'edit', text: undefined })
  act({ kind: 'edit', text: EXAMPLES[state.format].text })
})
onClick('convert', () => act({ kind: 'edit', text: undefined }))
onClick('infer', () => {
  if (!state.schema?.trim() || confirm('Replace your schema with the one that the paste gives?'))
    act({ kind: 'schema', text: undefined })
})
onClick('tidy', () => formatDocument(panes.config))
copies('share', () => (publish(state) ? location.href : undefined))
copies('copy-back', () => view?.back?.text)
for (const id of ['config', 'schema', 'result'] as const)
  copies(`copy-${id}`, () => textOf(panes[id]))
addEventListener('hashchange', openAddress)
addEventListener('beforeunload', (event) => {
  if (hasAnyWork(state) && !remember(state)) event.preventDefault()
})

const recalled = recall()
if (recalled || !location.hash) show(recalled ?? START)
else openAddress()
