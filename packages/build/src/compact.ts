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

/** The ES modules are there to be read, so their twins need no layout. */
export async function compactCommonJs(): Promise<void> {
  const large = fs
    .readdirSync('dist')
    .filter((one) => /^(chunk-|internal|decoding).*\.cjs$/.test(one))
  for (const name of large)
    fs.writeFileSync(`dist/${name}`, compact(fs.readFileSync(`dist/${name}`, 'utf8')))
}
