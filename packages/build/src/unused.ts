import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Plugin } from 'esbuild'
import type TypeScript from 'typescript'

// tsup would bundle an import into its config.
const ts: typeof TypeScript = createRequire(`${process.cwd()}/`)('typescript')

/**
 * Lets the bundler drop what we do not use of a library that ships as one file. Such a file builds
 * all its tables when it loads, by calls that no bundler dares to drop.
 */
export const droppingUnused = (filter: RegExp): Plugin => ({
  name: 'dropping-unused',
  setup({ onLoad }): void {
    onLoad({ filter }, ({ path }) => {
      let contents = readFileSync(path, 'utf8')
      const values = ts
        .createSourceFile(path, contents, ts.ScriptTarget.Latest, true)
        .statements.filter(ts.isVariableStatement)
        .flatMap(({ declarationList }) => declarationList.declarations)
        .flatMap(({ initializer }) => initializer ?? [])
        .filter((value) => !ts.isLiteralExpression(value) && !ts.isClassExpression(value))
      for (const value of values.reverse())
        contents = `${contents.slice(0, value.getStart())}/* @__PURE__ */ (() => (${value.getText()}))()${contents.slice(value.end)}`
      return { contents }
    })
  },
})
