import type { Writing } from '@cfg/core/internal-kit'
import { tomlData } from '@cfg/onefig/internal-targets'
import { stringify } from 'smol-toml'
import type { Codec } from '../codec.js'
import { foreignCodec } from './codec.js'
import { syntax } from './toml-read.js'

const write = (writing: Writing, data: unknown): string =>
  stringify(tomlData(writing, data), { numbersAsFloat: true, maxDepth: Number.POSITIVE_INFINITY })

export const toml: Codec = foreignCodec(syntax, write)
