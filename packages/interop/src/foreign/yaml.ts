import type { Codec } from '../codec.js'
import { outlineYaml } from '../comments/yaml.js'
import { foreignCodec } from './codec.js'
import { read } from './yaml-read.js'
import { write } from './yaml-write.js'

export const yaml: Codec = foreignCodec(read, write, { outline: outlineYaml, marker: '#' })
