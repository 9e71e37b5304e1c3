import type { FormatName } from '@cfg/all'
import { EXAMPLES } from './examples.js'

/** All that a link carries. */
export interface State {
  source: string
  from: string
  format: FormatName
  config: string
  schema: string
}

/** Base64, since chat programs and Markdown end a link at a bracket or a full stop. */
export function toFragment(state: State): string {
  const bytes = new TextEncoder().encode(JSON.stringify(state))
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
  return `#${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
}

export function fromFragment(fragment: string): State | undefined {
  try {
    const binary = atob(fragment.slice(1).replaceAll('-', '+').replaceAll('_', '/'))
    const { source, from, format, config, schema } = JSON.parse(
      new TextDecoder().decode(Uint8Array.from(binary, (char) => char.charCodeAt(0))),
    )
    const isWhole = [source, from, format, config, schema].every((part) => typeof part === 'string')
    return isWhole && Object.hasOwn(EXAMPLES, format)
      ? { source, from, format, config, schema }
      : undefined
  } catch {
    return undefined
  }
}
