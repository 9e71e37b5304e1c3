import esbuild from './esbuild.js'
import rollup from './rollup.js'
import vite from './vite.js'
import webpack from './webpack.js'

export type { Options } from './types.js'
export { esbuild, rollup, vite, webpack }

/** The plugin for each bundler. */
const plugins: Record<'vite' | 'rollup', typeof rollup> & {
  esbuild: typeof esbuild
  webpack: typeof webpack
} = { vite, rollup, esbuild, webpack }

export default plugins
