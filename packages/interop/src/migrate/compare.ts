import type { Path } from '@cfg/core'
import { isCollection, Numeral, Unquoted } from '@cfg/core/internal-kit'
import { withSeconds } from '@cfg/toml/internal'

/** Text that is the same for scalars of the same type and value. `1.0` is not `1`. */
function identityOf(value: unknown): string {
  if (value instanceof Unquoted) return `unquoted ${withSeconds(value.text)}`
  if (value instanceof Numeral) return value.isFloat ? `float ${value}` : identityOf(value.value)
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return `integer ${value}`
  return typeof value === 'number'
    ? `float ${new Numeral(value, '', true)}`
    : `${typeof value} ${value}`
}

export const isSame = (one: unknown, other: unknown): boolean => !firstDifference(one, other)

/** The path of the first value that `other` lacks, adds or has otherwise. The order of keys is free. */
export function firstDifference(one: unknown, other: unknown): Path | undefined {
  if (one === other) return undefined
  const isAlike =
    (one instanceof Map && other instanceof Map) || (Array.isArray(one) && Array.isArray(other))
  if (!isAlike) {
    const areScalars = !isCollection(one) && !isCollection(other)
    return areScalars && identityOf(one) === identityOf(other) ? undefined : []
  }
  const at = (holder: typeof one, step: Path[number]): unknown =>
    holder instanceof Map ? holder.get(step) : holder[step as number]
  for (const step of one.keys()) {
    const rest = firstDifference(at(one, step), at(other, step))
    if (rest) return [step, ...rest]
  }
  for (const step of other.keys()) if (at(one, step) === undefined) return [step]
  return undefined
}
