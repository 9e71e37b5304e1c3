import * as keytree from '@cfg/keytree'
import * as lqf from '@cfg/lqf'
import * as mico from '@cfg/mico'
import * as nestedtext from '@cfg/nestedtext'
import * as onefig from '@cfg/onefig'
import * as scfg from '@cfg/scfg'
import * as sml from '@cfg/sml'
import type { Format, FormatName } from './types.js'

type Functions = Omit<Format, 'name' | 'extensions'>

function entry(
  name: FormatName,
  extension: string,
  module: Record<keyof Functions, unknown>,
): Format {
  const { parse, stringify, decode, decodeAsync, parseDocument, format, diagnose } =
    module as Functions
  return {
    name,
    extensions: [extension],
    parse,
    stringify,
    decode,
    decodeAsync,
    parseDocument,
    format,
    diagnose,
  }
}

/** Every format by its name. Using it puts all seven in a bundle. */
export const formats: Readonly<Record<FormatName, Format>> = {
  sml: /* @__PURE__ */ entry('sml', '.sml', sml),
  keytree: /* @__PURE__ */ entry('keytree', '.keytree', keytree),
  nestedtext: /* @__PURE__ */ entry('nestedtext', '.nt', nestedtext),
  mico: /* @__PURE__ */ entry('mico', '.mico', mico),
  scfg: /* @__PURE__ */ entry('scfg', '.scfg', scfg),
  lqf: /* @__PURE__ */ entry('lqf', '.lqf', lqf),
  onefig: /* @__PURE__ */ entry('onefig', '.nf', onefig),
}

/**
 * The format that a file's extension names, in any letter case.
 *
 * @example
 * formatOf('app.nt')?.parse('port: 80')
 */
export function formatOf(fileName: string): Format | undefined {
  const name = fileName.toLowerCase()
  return Object.values(formats).find(({ extensions }) =>
    extensions.some((extension) => name.endsWith(extension)),
  )
}
