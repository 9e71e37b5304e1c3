import type { Path } from '@cfg/core'
import { readPath } from '@cfg/core/internal'
import { invalidArgument } from '@cfg/core/internal-kit'

/**
 * Reads a path of keys and indexes, as the `cfg` command writes it.
 *
 * @throws A `CfgError` with the code `invalid-argument` for any other text.
 * @example
 * parsePath('servers[0]."a.b"') // ['servers', 0, 'a.b']
 */
export function parsePath(text: string): Path {
  const steps = readPath(text)
  if (steps.every((step) => typeof step === 'string' || typeof step === 'number'))
    return steps as Path
  throw invalidArgument(`not a path of keys and indexes: ${text}.`)
}
