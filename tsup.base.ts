import type { Options } from 'tsup'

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
    removeNodeProtocol: false,
  }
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
  esbuildOptions(options): void {
    // jsonc-parser's main file is UMD, whose own requires a bundler cannot follow.
    options.mainFields =
      options.platform === 'browser' ? ['browser', 'module', 'main'] : ['module', 'main']
  },
}
