// A format that exists only here, and is made from the kit alone. docs/formats.md walks through it.

import {
  type Descriptor,
  functionsOf,
  isEchoOfBrackets,
  type Layout,
  type Reading,
  type Syntax,
} from '@cfg/core/internal-kit'
import { editor } from './edit.js'
import { read } from './read.js'
import { UNIT, write } from './write.js'

export const syntax: Syntax<object> = {
  name: 'brace',
  extensions: ['.brace'],
  read,
  traits: { isBlank: (value) => value === '' },
  comments: { markers: [';', '*'] },
}

function lay(reading: Reading, layout: Layout): void {
  layout.unit = UNIT
  read(reading, {}, (start, end, depth, text) => {
    const indent = UNIT.repeat(depth)
    layout.put(start, end, indent, text, /^[\]}]/.test(text) ? indent + UNIT : undefined)
  })
}

export const descriptor: Descriptor<object> = {
  syntax,
  write,
  editor,
  lay,
  recovery: { isEcho: isEchoOfBrackets },
}

export const { parse, stringify, decode, decodeAsync, parseDocument, format, diagnose } =
  functionsOf(descriptor)
