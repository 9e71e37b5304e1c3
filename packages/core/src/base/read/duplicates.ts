import { CfgError } from '../errors/error.js'
import type { Issue } from '../errors/issue.js'
import { formatPlace } from '../errors/report.js'

export type Place = NonNullable<Issue['related']>

export function duplicateKey(key: string, related: Place, place: Place): CfgError {
  const elsewhere = related.source === place.source ? '' : `, also in ${formatPlace(related)}`
  return new CfgError({
    code: 'duplicate-key',
    reason: `duplicate key: ${key}${elsewhere}.`,
    ...place,
    hint: `It is first set on line ${related.location?.line}. Remove or rename one of them.`,
    related,
  })
}
