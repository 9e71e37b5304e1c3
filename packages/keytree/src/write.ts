import { type Writing, writeOutline } from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'
import type { StringifyOptions } from './types.js'

export const write = (writing: Writing, value: unknown, { align }: StringifyOptions): string =>
  writeOutline(writing, dialect, value, align)
