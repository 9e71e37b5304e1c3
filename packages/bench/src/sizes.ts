import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

/** A program, bundled and minified for browsers. Its imports resolve as they do from `packages/all`. */
export function bundle(program: string, from = 'all'): string {
  const resolveDir = fileURLToPath(new URL(`../../${from}`, import.meta.url))
  const { outputFiles } = buildSync({
    stdin: { contents: program, resolveDir },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  })
  return outputFiles[0]?.text ?? ''
}

/** The gzipped bytes that importing only `parse` adds to a bundle. */
export const parseSize = (name: string, from?: string): number =>
  gzipSync(bundle(`export { parse } from '${name}'`, from), { level: 9 }).length
