import type { Issue, Path } from '@cfg/core'
import type { Secrets } from '@cfg/core/internal'
import type { Formats } from '../formats.js'
import type { Inputs } from './inputs.js'
import type { Layered } from './merge.js'

/** What a layer needs to be read, and where it puts what it finds. */
export interface Gathering {
  /** The layers so far. */
  layered: Layered
  inputs: Inputs
  formats: Formats | undefined
  /** Those that are known without the data. */
  secrets(): Secrets
  issues: Issue[]
  warnings: Issue[]
  /** The values that are unknown, because what should give them has an issue. */
  gaps: Path[]
}
