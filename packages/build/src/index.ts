import { pathToFileURL } from 'node:url'
import type { Options } from 'tsup'
import { compactCommonJs } from './compact'
import { keepingLicences } from './licences'
import { DECODERS, decoding, LAZY_PATTERNS, NOT_FOR_READING, quickStart } from './quick-start'
import { addingCoders, OWN_CODERS } from './text-coders'

/** The build that every library shares: ESM, CommonJS and types for both. */
export function library(...entry: string[]): Options {
  return {
    entry,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    banner: ({ format }) => (format === 'cjs' ? { js: OWN_CODERS } : {}),
    plugins: [addingCoders],
    onSuccess: compactCommonJs,
    clean: true,
    // Entries of one package must share their classes, in CommonJS too.
    splitting: entry.length > 1,
    // Otherwise the CommonJS of shared chunks has a slow helper in place of each `?.`.
    treeshake: entry.length > 1,
    removeNodeProtocol: false,
    esbuildPlugins: [keepingLicences],
    esbuildOptions(options, { format }): void {
      // jsonc-parser's main file is UMD, whose own requires a bundler cannot follow.
      options.mainFields = ['module', 'main']
      if (format === 'cjs') options.supported = { ...options.supported, ...LAZY_PATTERNS }
    },
  }
}

/** The build of a format: a library, with a quick start for Node. A reader from outside is inside it. */
export function format(...entry: string[]): Options {
  async function onSuccess(): Promise<void> {
    await decoding()
    await compactCommonJs()
    const exported = await import(pathToFileURL('dist/index.js').href)
    await quickStart({
      './dist/index.js': {
        names: [...NOT_FOR_READING, ...DECODERS].filter((name) => name in exported),
        from: '$load_index()',
        decoders: '$load_decoding()',
        syntax: './dist/internal.js',
      },
    })
  }
  return { ...library(...entry), onSuccess }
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
    options.mainFields =
      options.platform === 'browser' ? ['browser', 'module', 'main'] : ['module', 'main']
  },
}
