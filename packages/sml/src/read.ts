import { type Reading, readOutline } from '@cfg/core/internal-kit'
import { dialect } from './dialect.js'

export const read = (reading: Reading): unknown => readOutline(reading, dialect)
