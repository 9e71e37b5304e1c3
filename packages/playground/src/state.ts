// All that the page stores: what the user typed and chose. `derive` works out the rest.

import type { FormatName } from '@cfg/all'
import { EXAMPLES, SOURCE } from './examples.js'

export const SOURCE_FORMATS = ['auto', 'yaml', 'toml', 'jsonc'] as const

export interface Paste {
  source: string
  from: (typeof SOURCE_FORMATS)[number]
}

export interface Draft {
  text: string
  /** The paste that it was typed beside, once there is another. It still has that one's types. */
  earlier?: Paste
}

export interface State extends Paste {
  format: FormatName
  /** What was typed under each tab of Edit. A tab with none shows the converted paste. */
  drafts: Partial<Record<FormatName, Draft>>
  /** What was typed as the schema. With none, the paste gives one. */
  schema?: string | undefined
}

export type Action =
  | { kind: 'paste'; paste: Partial<Paste> }
  | { kind: 'choose'; format: FormatName }
  /** No text gives the pane back to the paste. */
  | { kind: 'edit' | 'schema'; text: string | undefined }

export const START: State = { source: SOURCE, from: 'auto', format: 'nestedtext', drafts: {} }

/** Whether replacing a tab's text would lose something. */
export function hasWork({ drafts }: State, format: FormatName): boolean {
  const text = drafts[format]?.text
  return !!text?.trim() && text !== EXAMPLES[format].text
}

export const hasAnyWork = (state: State): boolean =>
  (state.source !== SOURCE && !!state.source.trim()) ||
  !!state.schema?.trim() ||
  Object.keys(state.drafts).some((format) => hasWork(state, format as FormatName))

function withPaste(state: State, paste: Paste): State {
  const drafts: State['drafts'] = {}
  for (const [format, draft] of Object.entries(state.drafts) as [FormatName, Draft][]) {
    if (!hasWork(state, format)) continue
    const { text, earlier = { source: state.source, from: state.from } } = draft
    drafts[format] = earlier.source === paste.source ? { text } : { text, earlier }
  }
  return { ...state, ...paste, drafts, schema: state.schema?.trim() ? state.schema : undefined }
}

export function next(state: State, action: Action): State {
  const { source, from, format } = state
  if (action.kind === 'paste') return withPaste(state, { source, from, ...action.paste })
  if (action.kind === 'choose') return { ...state, format: action.format }
  const { text } = action
  if (action.kind === 'schema') return { ...state, schema: text }
  const { [format]: draft, ...others } = state.drafts
  return {
    ...state,
    drafts: text === undefined ? others : { ...others, [format]: { ...draft, text } },
  }
}
