import type { FormatName } from '@cfg/all'

const OUTLINE = { opensBlock: String.raw`^\s*(?!//)[^:]+:\s*$`, tabSize: 4 }

/** What an editor must know of a format, beside its grammar. */
export interface Language {
  brackets?: string[]
  quotes?: string
  /** A bracket or quote opens where a bare word could, and the grammar calls those strings. */
  closesInStrings?: boolean
  /** A line after which the next is indented. */
  opensBlock?: string
  /** Spaces at the end of a line can be data. */
  keepsTrailingSpace?: boolean
  /** None is a tab. */
  tabSize?: number
}

export const LANGUAGES: Record<FormatName, Language> = {
  sml: { ...OUTLINE, quotes: '"' },
  keytree: OUTLINE,
  nestedtext: {
    brackets: ['[]', '{}'],
    opensBlock: String.raw`^\s*(-|(?![#>:]|- )(?:(?!: ).)*:)\s?$`,
    keepsTrailingSpace: true,
    tabSize: 4,
  },
  mico: { tabSize: 4 },
  scfg: { brackets: ['{}'], quotes: `"'`, closesInStrings: true },
  lqf: { keepsTrailingSpace: true, brackets: ['[]'], quotes: '"', tabSize: 4 },
  onefig: { keepsTrailingSpace: true, brackets: ['[]', '{}'], quotes: `"'`, tabSize: 4 },
}
