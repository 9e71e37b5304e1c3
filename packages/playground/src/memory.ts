// Keeps the state over a reload. Browsers limit how often the address changes, and how long it is,
// so the tab's storage has the newest state, with the address that it belongs to.

import { toFragment } from './link.js'
import type { State } from './state.js'

const KEY = 'cfg-playground'
/** Half of what Firefox takes. */
const LONGEST_LINK = 500_000

/** Says whether it could. */
export function remember(state: State): boolean {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ address: location.hash, state }))
    return true
  } catch {
    return false
  }
}

export function recall(): State | undefined {
  try {
    const { address, state } = JSON.parse(sessionStorage.getItem(KEY) ?? '{}')
    return address === location.hash ? state : undefined
  } catch {
    return undefined
  }
}

/** Puts the state in the address, and says whether it fits there. */
export function publish(state: State): boolean {
  const fragment = toFragment(state)
  const fits = fragment.length <= LONGEST_LINK
  history.replaceState(null, '', fits ? fragment : '#')
  remember(state)
  return fits
}
