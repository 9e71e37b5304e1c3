import type { Options } from 'tsup'
import { keepingLicences } from './licences'
import { LAZY_PATTERNS, NOT_FOR_READING, quickStart } from './quick-start'

/** The build that every library shares: ESM, CommonJS and types for both. */
export function library(...entry: string[]): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    clean: true,
    // Entries of one package must share their classes, in CommonJS too.
    splitting: entry.length > 1,
    // Otherwise the CommonJS of shared chunks has a slow helper in place of each `?.`.
    treeshake: entry.length > 1,
    removeNodeProtocol: false,
    esbuildOptions(options, { format }): void {
      if (format === 'cjs') options.supported = { ...options.supported, ...LAZY_PATTERNS }
    },
  }
}

/** The build of a format: a library, with a quick start for Node. */
export function format(...entry: string[]): Options {
  const main = { names: NOT_FOR_READING, from: '$load_index()' }
  return { ...library(...entry), onSuccess: () => quickStart({ './dist/index.js': main }) }
}

/** The build of a command. It is CommonJS, which Node starts sooner. */
export function command(entry: Record<string, string>): Options {
  return { entry, format: 'cjs', target: 'node20', removeNodeProtocol: false }
}

/** What a build adds to put its dependencies inside it. */
export const SELF_CONTAINED: Options = {
  noExternal: [/^(?!node:|vscode$)/],
  external: ['vscode'],
  splitting: false,
  esbuildPlugins: [keepingLicences],
  esbuildOptions(options): void {
    // jsonc-parser's main file is UMD, whose own requires a bundler cannot follow.
    options.mainFields =
      options.platform === 'browser' ? ['browser', 'module', 'main'] : ['module', 'main']
  },
}
