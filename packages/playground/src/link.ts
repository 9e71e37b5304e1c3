import type { View } from './derive.js'
import { EXAMPLES } from './examples.js'
import { type Draft, next, type Paste, SOURCE_FORMATS, type State } from './state.js'

const VERSION = 2

/** Base64, since chat programs and Markdown end a link at a bracket or a full stop. */
export function toFragment(state: State): string {
  const bytes = new TextEncoder().encode(JSON.stringify({ version: VERSION, ...state }))
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  return `#${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
}

const isFormat = (name: string): boolean => Object.hasOwn(EXAMPLES, name)
const isPaste = ({ source, from }: Paste): boolean =>
  typeof source === 'string' && SOURCE_FORMATS.includes(from)
const isDraft = ({ text, earlier }: Draft): boolean =>
  typeof text === 'string' && (earlier === undefined || isPaste(earlier))

/** A link with no version holds the text of every pane, typed or not. What the paste gives was not. */
async function onlyTyped(shown: State, viewOf: (state: State) => Promise<View>): Promise<State> {
  const { given } = await viewOf(shown)
  const isGiven = shown.drafts[shown.format]?.text === given.config
  const state = isGiven ? next(shown, { kind: 'edit', text: undefined }) : shown
  return state.schema === given.schema ? next(state, { kind: 'schema', text: undefined }) : state
}

/** The state that a link holds, or `undefined` if it is cut or damaged. */
export async function fromFragment(
  fragment: string,
  viewOf: (state: State) => Promise<View>,
): Promise<State | undefined> {
  try {
    const binary = atob(fragment.slice(1).replaceAll('-', '+').replaceAll('_', '/'))
    const { version, source, from, format, config, schema, drafts } = JSON.parse(
      new TextDecoder().decode(Uint8Array.from(binary, (char) => char.charCodeAt(0))),
    )
    const state: State = version
      ? { source, from, format, schema, drafts }
      : {
          source,
          from: SOURCE_FORMATS.includes(from) ? from : 'auto',
          format,
          schema,
          drafts: { [format]: { text: config } },
        }
    const isWhole =
      (version ?? VERSION) === VERSION &&
      isPaste(state) &&
      isFormat(format) &&
      (schema === undefined || typeof schema === 'string') &&
      Object.entries(state.drafts).every(([name, draft]) => isFormat(name) && isDraft(draft))
    if (!isWhole) return undefined
    return version ? state : await onlyTyped(state, viewOf)
  } catch {
    return undefined
  }
}
