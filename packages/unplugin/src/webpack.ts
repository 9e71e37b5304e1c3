import { NOT_DATA } from './load.js'
import { CONFIG_FILE, plugin } from './plugin.js'
import type { Options, WebpackPlugin } from './types.js'

interface Compiler {
  rspack?: unknown
  options: { module: { rules: object[] } }
}

/** Lets webpack and Rspack import config files as data. */
export default function cfg(options?: Options): WebpackPlugin {
  return {
    apply(compiler: Compiler): void {
      const { rules } = compiler.options.module
      const others = [...rules]
      ;(compiler.rspack ? plugin.rspack : plugin.webpack)(options).apply(compiler as never)
      // The rule that unplugin adds sees neither the query nor how the file is asked for.
      for (const rule of compiler.options.module.rules.filter((one) => !others.includes(one)))
        Object.assign(rule, { resourceQuery: { not: [NOT_DATA] }, dependency: { not: ['url'] } })
      // These come first, so that the project's own rules win.
      compiler.options.module.rules.unshift(
        { test: CONFIG_FILE, resourceQuery: /[?&]raw(&|=|$)/, type: 'asset/source' },
        { test: CONFIG_FILE, resourceQuery: /[?&]url(&|=|$)/, type: 'asset/resource' },
      )
    },
  }
}
