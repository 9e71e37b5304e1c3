import fs from 'node:fs'
import { minify_sync as minify } from 'terser'

/** Node prints the line that an uncaught error came from, unless that line has these words. */
const NOT_FOR_SHOW = '//node-do-not-add-exception-line'

/** Shortens local names. Unlike esbuild, terser can leave those of functions, for stack traces. */
export const compact = (code: string): string =>
  minify(code, {
    compress: false,
    keep_fnames: true,
    keep_classnames: true,
    format: { ascii_only: true, max_line_len: 120, preserve_annotations: true },
  }).code?.replace(/^.*(\bthrow\b|new [\w.()]*Error\b).*/gm, `$&${NOT_FOR_SHOW}`) ?? ''

/** A format's ES modules are there to be read, so their twins need no layout. */
export const compactCommonJs = (): Promise<void> =>
  compactFiles(/^(chunk-|internal|decoding).*\.cjs$/)

export async function compactFiles(pattern: RegExp): Promise<void> {
  for (const name of fs.readdirSync('dist').filter((one) => pattern.test(one)))
    fs.writeFileSync(`dist/${name}`, compact(fs.readFileSync(`dist/${name}`, 'utf8')))
}
