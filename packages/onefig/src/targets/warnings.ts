import type { Issue } from '@cfg/core'
import { childrenOf, type Node } from '@cfg/core/internal-kit'
import { Reference } from '../values.js'
import { isDefined } from './nix-names.js'

/** The paths in a Nix target's table that Nix will not be able to evaluate. */
export function pathWarnings(node: Node): Issue[] {
  const { value, source, start, end } = node
  if (!(value instanceof Reference)) return childrenOf(node).flatMap(pathWarnings)
  const [first = ''] = value.path
  const warning = (reason: string, hint: string): Issue[] => [
    { code: 'not-found', reason, ...source.place(start), hint },
  ]
  if (value.path.length > 1 && source.text.slice(start, end) === 'null') {
    return warning(
      `with the prefix, this is ${value}, not null.`,
      'Spell the prefix out on the other items.',
    )
  }
  if (isDefined(first)) return []
  return warning(
    `nothing defines ${first} in a Nix module.`,
    `Put text in quotes. A package is pkgs.${value}.`,
  )
}
