import type { Path } from '../types/public.js'

/** Spells a path as `server.hosts[0]` or `a["b.c"]`. */
export function formatPath(path: Path): string {
  return path
    .map((step, index) =>
      typeof step === 'string' && /^[\p{L}\p{N}_$-]+$/u.test(step)
        ? `${index ? '.' : ''}${step}`
        : `[${JSON.stringify(step)}]`,
    )
    .join('')
}

/** Puts the path, if there is one, before a reason. */
export function aboutPath(path: Path, reason: string): string {
  return path.length ? `${formatPath(path)}: ${reason}` : reason
}
