// The quick start is what Node's `import` gets of a format, or of `@cfg/all/node`.
//
// Why: Node finds, reads and compiles every module, used or not, and that is most of a cold start.
// What: one file with only what reading needs, core's part included. Each export that is not for
//   reading is a stub, which loads the CommonJS build at its first call. `decode` has a smaller file.
// Who else: `require` gets the CommonJS build. Bundlers ask for the `module` condition, and get the
//   ordinary ES modules, which share one core.
// So: a process may hold several copies of core. Its classes go by tag, and its one table hangs on
//   `globalThis`. Whoever holds a copy pins core exactly, so a release of core releases them all.

import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { type BuildOptions, build, type Plugin } from 'esbuild'
import { compact } from './compact'
import { withCoders } from './text-coders'

/** Exports that load at their first call, and an expression for the module that has them. */
export interface Deferred {
  names: string[]
  from: string
  /** Where `DECODERS` come from instead. */
  decoders?: string
  /** The module of the syntax that `decode` carries, by which the loader knows a format. */
  syntax?: string
  /** For a module that is imported as a namespace: the other exports that are wanted. */
  keeps?: string[]
}

export const NOT_FOR_READING = ['parseDocument', 'format', 'diagnose']

/** What `@cfg/config` has beside reading. */
export const NOT_FOR_LOADING = [
  'saveFile',
  'editFile',
  'watchConfig',
  'describeConfig',
  'sampleConfig',
  'parsePath',
]

export const DECODERS = ['decode', 'decodeAsync']

/** Node builds each `\p{…}` class while it compiles a file, unless the pattern is a string. */
export const LAZY_PATTERNS = { 'regexp-unicode-property-escapes': false }

/**
 * A bundler that ignores `module` follows the plain `require`, or if it has none in an ES module,
 * as ncc, webpack's context. A host that deploys only the files in use follows the `import`, which
 * never runs.
 */
const loader = (file: string): string => `const $trace_${file} = () => import("./${file}.cjs");
const $load_${file} = () => import.meta.url?.includes("/quick-start.js")
  ? $createRequire(import.meta.url)("./${file}.cjs")
  : typeof __webpack_require__ === "function"
    ? import.meta.webpackContext(".", { recursive: false, regExp: /^\\.\\/${whole(file)}\\.js$/ })("./${whole(file)}.js")
    : require("./${whole(file)}.js");`

const whole = (file: string): string => (file === 'decoding' ? 'index' : file)

function deferring(modules: Record<string, Deferred>): Plugin {
  return {
    name: 'deferring',
    setup({ onResolve, onLoad }): void {
      onResolve({ filter: /./ }, ({ path, namespace }) =>
        namespace !== 'deferring' && path in modules ? { path, namespace: 'deferring' } : null,
      )
      onLoad({ filter: /./, namespace: 'deferring' }, ({ path }) => {
        const { names, from, decoders = from, keeps, syntax } = modules[path] as Deferred
        const calls = names.map(
          (name) => `let ${name}Loaded
          export const ${name} = (...args) => (${name}Loaded ??= ${DECODERS.includes(name) ? decoders : from}.${name})(...args)`,
        )
        if (syntax)
          calls.push(
            `import { syntax } from '${syntax}'; decode[Symbol.for('cfg.syntax')] = syntax`,
          )
        const rest = keeps
          ? `import { ${keeps} } from '${path}'; export default { ${[...keeps, ...names]} }`
          : `export * from '${path}'`
        return { contents: [...calls, rest].join('\n'), resolveDir: resolve() }
      })
      // A plain object stands in for a namespace, each of whose getters would be compiled.
      onLoad({ filter: /\.js$/, namespace: 'file' }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(
          /^import \* as (\w+) from ['"](.*)['"]/gm,
          (line, name, from) => (modules[from]?.keeps ? `import ${name} from '${from}'` : line),
        ),
      }))
    },
  }
}

/** Importing one of Node's own modules runs its getters, which load promises, streams and more. */
const takingBuiltins: Plugin = {
  name: 'taking-builtins',
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'builtin' }))
    onLoad({ filter: /./, namespace: 'builtin' }, async ({ path }) => ({
      contents: Object.keys(await import(path))
        .map((name) => {
          const value = `$builtin('${path}').${name}`
          if (name === 'default') return `export default /* @__PURE__ */ $builtin('${path}')`
          // Few loads need these, and Node has not loaded the first, nor Bun either of them.
          if (path === 'node:os' || path === 'node:url')
            return `export const ${name} = (...args) => ${value}(...args)`
          return `export const ${name} = /* @__PURE__ */ (() => ${value})()`
        })
        .join('\n'),
    }))
  },
}

/** The first line tells Bun that there is nothing to transpile. It then reads the file as ASCII. */
const PRELUDE = `// @bun
import { createRequire as $createRequire } from "node:module";
const $builtin = process.getBuiltinModule ?? $createRequire(process.execPath);`

const COMPACT: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'es2022',
  supported: LAZY_PATTERNS,
  // Names and short lines stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 100,
  conditions: ['module'],
  logOverride: { 'ignored-bare-import': 'silent' },
}

/** Writes `dist/decoding.cjs`: schemas are half of what reading needs, and `parse` needs none of it. */
export async function decoding(): Promise<void> {
  const stdin = { contents: `export { ${DECODERS} } from './dist/index.js'`, resolveDir: resolve() }
  await build({ ...COMPACT, stdin, format: 'cjs', outfile: 'dist/decoding.cjs' })
}

/** Writes `dist/quick-start.js` from `entry`. `$load_NAME()` is `dist/NAME.cjs`. */
export async function quickStart(
  modules: Record<string, Deferred>,
  entry: string = Object.keys(modules)[0] as string,
): Promise<void> {
  const wanted = Object.values(modules)
    .flatMap(({ from, decoders = from }) => [from, decoders])
    .map((from) => /\$load_(\w+)/.exec(from)?.[1] as string)
  const loaders = [...new Set(wanted)].map(loader)
  const { outputFiles } = await build({
    ...COMPACT,
    entryPoints: [entry],
    format: 'esm',
    write: false,
    plugins: [deferring(modules), takingBuiltins],
  })
  const code = withCoders(compact(outputFiles[0]?.text ?? ''))
  writeFileSync('dist/quick-start.js', [PRELUDE, ...loaders, code].join('\n'))
}
