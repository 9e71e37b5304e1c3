import { onefig } from '@cfg/all'

/** Data as a onefig script says it. There, null is the path `null`, which JSON and Nix targets know. */
export function forScript(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(forScript)
  if (data instanceof Map) return new Map([...data].map(([key, child]) => [key, forScript(child)]))
  return data === null ? new onefig.Reference('null') : data
}
