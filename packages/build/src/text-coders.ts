// Jest's jsdom hides TextDecoder and TextEncoder from the code that it runs.

import fs from 'node:fs'
import type { Options } from 'tsup'

const UTIL = 'globalThis.process?.getBuiltinModule?.("util")'

/** The first line of CommonJS, which takes Node's for itself alone. */
export const OWN_CODERS = `var { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : ${UTIL} ?? {};`

/**
 * In an ES module that line would end up in every browser bundle. So it fills in the missing global
 * instead, in a call that bundlers drop.
 */
export const withCoders = (code: string): string =>
  ['TextDecoder', 'TextEncoder']
    .filter((name) => code.includes(`new ${name}`))
    .reduce(
      (text, name) =>
        `${text}\n/* @__PURE__ */ (() => { if (!("${name}" in globalThis) && ${UTIL}) globalThis.${name} = ${UTIL}.${name} })();\n`,
      code,
    )

/** It runs last, since tsup's own tree shaking would drop the call too. */
export const addingCoders: NonNullable<Options['plugins']>[number] = {
  name: 'adding-coders',
  buildEnd({ writtenFiles }): void {
    for (const { name } of writtenFiles.filter((file) => file.name.endsWith('.js')))
      fs.writeFileSync(name, withCoders(fs.readFileSync(name, 'utf8')))
  },
}
