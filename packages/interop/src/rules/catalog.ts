import { CfgError } from '@cfg/core'
import { beside, isUrl, isWebUrl, localPath, type ReadFile, shownUrl } from '../paths.js'
import { loadData, notFetched } from '../schema/download.js'

/** Gives the schema for a file, by its absolute path. */
export type Catalog = (file: string) => string | undefined

/** Reads a catalogue in SchemaStore's format. The first entry that matches a file wins. */
export async function loadCatalog(name: string, read: ReadFile): Promise<Catalog> {
  const source = shownUrl(name)
  const loaded = await loadData(name, read)
  if (!loaded)
    throw new CfgError(
      isWebUrl(name)
        ? notFetched(name)
        : { code: 'not-found', reason: 'there is no such catalogue.', source },
    )
  const { data, address } = loaded
  const { schemas } = Object(data)
  if (!Array.isArray(schemas)) {
    const hint = 'Write { "schemas": [{ "fileMatch": ["app.yaml"], "url": "app.schema.json" }] }.'
    throw new CfgError({
      code: 'schema',
      reason: 'this is no catalogue: it has no list of schemas.',
      source,
      hint,
    })
  }
  function targetOf(url: string): string | undefined {
    if (!address) return isUrl(localPath(url)) ? url : beside(name, localPath(url))
    // A download never makes us read a local file.
    const whole = URL.canParse(url, address) ? new URL(url, address).href : ''
    return isWebUrl(whole) ? whole : undefined
  }
  const { ending } = await import('./globs.js')
  const isNegation = (glob: string): boolean => /^!(?!\()/.test(glob)
  const entries = schemas.flatMap((entry: unknown) => {
    const { url, fileMatch } = Object(entry)
    const target = typeof url === 'string' && targetOf(url)
    if (!target || !Array.isArray(fileMatch)) return []
    const globs: string[] = fileMatch.filter(
      (glob) => typeof glob === 'string' && /[^!]/.test(glob),
    )
    return {
      target,
      taking: globs.filter((glob) => !isNegation(glob)).map(ending),
      leaving: globs.filter(isNegation).map((glob) => ending(glob.slice(1))),
    }
  })
  return (file) =>
    entries.find(
      ({ taking, leaving }) =>
        taking.some((test) => test(file)) && !leaving.some((test) => test(file)),
    )?.target
}
