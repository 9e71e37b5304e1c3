import fs from 'node:fs'
import { minify_sync as minify } from 'terser'

/** Shortens local names. Unlike esbuild, terser can leave those of functions, for stack traces. */
export const compact = (code: string): string =>
  minify(code, {
    compress: false,
    keep_fnames: true,
    keep_classnames: true,
    format: { ascii_only: true, max_line_len: 120, preserve_annotations: true },
  }).code ?? ''

/** A format's ES modules are there to be read, so their twins need no layout. */
export const compactCommonJs = (): Promise<void> =>
  compactFiles(/^(chunk-|internal|decoding).*\.cjs$/)

export async function compactFiles(pattern: RegExp): Promise<void> {
  for (const name of fs.readdirSync('dist').filter((one) => pattern.test(one)))
    fs.writeFileSync(`dist/${name}`, compact(fs.readFileSync(`dist/${name}`, 'utf8')))
}
