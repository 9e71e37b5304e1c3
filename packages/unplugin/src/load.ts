import { CfgError } from '@cfg/core'
import { moduleOf } from './code.js'
import type { Reader } from './read.js'
import type { Trace } from './schemas.js'

/** Another plugin's own module, or a file that is wanted as text or as an asset. */
export const NOT_DATA: RegExp = /^\0|\?(.*&)?(raw|url|inline|no-inline)(&|=|$)/

/** A file's module or its mistake, with the other files and notices that the bundler must hear of. */
export async function load(
  reader: Reader,
  file: string,
): Promise<Trace & { result: string | CfgError }> {
  const trace: Trace = { files: new Set(), notices: [] }
  const result = await reader
    .read(file, trace)
    .then((data) => moduleOf(data, file))
    .catch((error) => (error instanceof CfgError ? error : Promise.reject(error)))
  return { ...trace, result }
}
