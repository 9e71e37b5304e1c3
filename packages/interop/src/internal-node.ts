// The schemas that `--fetch` has downloaded. For the cfg packages alone: it changes without notice.

import { createHash } from 'node:crypto'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { readIfThere } from '@cfg/core/internal-node'

export function cacheFileOf(url: string): string {
  const { XDG_CACHE_HOME: given = '' } = process.env
  const address = (URL.canParse(url) ? new URL(url).href : url).replace(
    /(?<=^\w+:\/\/)[^/]*@|#.*/gs,
    '',
  )
  const name = createHash('sha256').update(address).digest('hex')
  return join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'cfg', name)
}

export const readCached = (url: string): Uint8Array | undefined => readIfThere(cacheFileOf(url))
