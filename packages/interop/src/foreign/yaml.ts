import type { Codec } from '../codec.js'
import { foreignCodec } from './codec.js'
import { outlineWritten } from './yaml-outline.js'
import { syntax } from './yaml-read.js'
import { write } from './yaml-write.js'

export const yaml: Codec = {
  ...foreignCodec(syntax, write),
  outlineWritten,
}
