import type { Input } from '@cfg/core'
import type { MapValue, ParseOptions, Top, Value } from './types.js'

interface Tops<Item, Dict> {
  dict: Dict
  list: Item[]
  string: string
}

/** The calls of `parse` whose `top` says what they return. */
export interface ParseTop {
  <T extends Exclude<Top, 'any'>>(
    input: Input,
    options: ParseOptions & { top: T; maps: true },
  ): Tops<MapValue, Map<string, MapValue>>[T]
  <T extends Exclude<Top, 'any'>>(
    input: Input,
    options: ParseOptions & { top: T; maps?: false | undefined },
  ): Tops<Value, { [key: string]: Value }>[T]
}
