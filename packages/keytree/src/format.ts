import { type Layout, layOutline, type Reading } from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'
import type { FormatOptions } from './types.js'

export const lay = (reading: Reading, layout: Layout, { align }: FormatOptions): void =>
  layOutline(reading, layout, dialect, align)
