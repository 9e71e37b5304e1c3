import { join } from 'node:path'
import cfg from '@cfg/unplugin'
import * as esbuild from 'esbuild'
import * as rollup from 'rollup'
import * as vite from 'vite'
import webpack from 'webpack'

// Each bundles a folder's main.js as out/main.cjs, minified if it can. `watch` calls back after
// each build, with the text of its errors, and gives the way to stop.

const textOf = (error) => `${error.message}`

function rollupConfig(folder, options, warnings = []) {
  return {
    input: join(folder, 'main.js'),
    plugins: [cfg.rollup(options)],
    output: { file: join(folder, 'out/main.cjs'), format: 'cjs', exports: 'named' },
    onwarn: ({ message }) => warnings.push(message),
  }
}

function viteConfig(folder, options, warnings = [], watch = null) {
  const logger = { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) }
  const lib = { entry: 'main.js', formats: ['cjs'], fileName: () => 'main.cjs' }
  const build = { lib, outDir: 'out', watch, rolldownOptions: { output: { exports: 'named' } } }
  return {
    root: folder,
    configFile: false,
    logLevel: 'warn',
    customLogger: logger,
    plugins: [cfg.vite(options)],
    build,
  }
}

function esbuildConfig(folder, options, ...plugins) {
  return {
    entryPoints: [join(folder, 'main.js')],
    outfile: join(folder, 'out/main.cjs'),
    bundle: true,
    minify: true,
    format: 'cjs',
    logLevel: 'silent',
    plugins: [cfg.esbuild(options), ...plugins],
  }
}

function webpackCompiler(folder, options, mode) {
  const output = { path: join(folder, 'out'), filename: 'main.cjs', library: { type: 'commonjs2' } }
  return webpack({
    context: folder,
    entry: './main.js',
    mode,
    devtool: false,
    output,
    plugins: [cfg.webpack(options)],
  })
}

function following(watcher, onBuild) {
  watcher.on('event', ({ code, error, result }) => {
    if (code === 'BUNDLE_END' || code === 'ERROR') onBuild(error ? textOf(error) : '')
    if (code === 'BUNDLE_END') result?.close()
  })
  return () => watcher.close()
}

export const BUNDLERS = {
  rollup: {
    async build(folder, options) {
      const warnings = []
      const config = rollupConfig(folder, options, warnings)
      await (await rollup.rollup(config)).write(config.output)
      return warnings
    },
    watch: async (folder, onBuild) => following(rollup.watch(rollupConfig(folder)), onBuild),
  },
  vite: {
    async build(folder, options) {
      const warnings = []
      await vite.build(viteConfig(folder, options, warnings))
      return warnings
    },
    watch: async (folder, onBuild) =>
      following(await vite.build(viteConfig(folder, undefined, [], {})), onBuild),
  },
  esbuild: {
    async build(folder, options) {
      return (await esbuild.build(esbuildConfig(folder, options))).warnings.map(({ text }) => text)
    },
    async watch(folder, onBuild) {
      const setup = (build) =>
        build.onEnd(({ errors }) => onBuild(errors.map(({ text }) => text).join()))
      const context = await esbuild.context(
        esbuildConfig(folder, undefined, { name: 'end', setup }),
      )
      await context.watch()
      return () => context.dispose()
    },
  },
  webpack: {
    build: (folder, options) =>
      new Promise((resolve, reject) => {
        webpackCompiler(folder, options, 'production').run((error, stats) => {
          const { errors, warnings } = stats?.compilation ?? { errors: [error] }
          if (errors.length) reject(new Error(errors.map(textOf).join('\n')))
          else resolve(warnings.map(textOf))
        })
      }),
    async watch(folder, onBuild) {
      const watching = webpackCompiler(folder, undefined, 'development').watch({}, (_, stats) =>
        onBuild(stats.compilation.errors.map(textOf).join()),
      )
      return () => new Promise((resolve) => watching.close(resolve))
    },
  },
}
