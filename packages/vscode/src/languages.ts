import type { FormatName } from '@cfg/all'

const OUTLINE = { lineComment: '//', opensBlock: String.raw`^\s*(?!//)[^:]+:\s*$`, tabSize: 4 }

/** What an editor must know of a format, beside its grammar. */
export interface Language {
  lineComment?: string
  brackets?: string[]
  quotes?: string
  /** A bracket or quote opens where a bare word could, and the grammar calls those strings. */
  closesInStrings?: boolean
  /** A line after which the next is indented. */
  opensBlock?: string
  /** None is a tab. */
  tabSize?: number
}

export const LANGUAGES: Record<FormatName, Language> = {
  sml: { ...OUTLINE, quotes: '"' },
  keytree: OUTLINE,
  nestedtext: {
    lineComment: '#',
    brackets: ['[]', '{}'],
    opensBlock: String.raw`^\s*(-|(?![#>:]|- )(?:(?!: ).)*:)\s?$`,
    tabSize: 4,
  },
  mico: { tabSize: 4 },
  scfg: { lineComment: '#', brackets: ['{}'], quotes: `"'`, closesInStrings: true },
  lqf: { lineComment: '#', brackets: ['[]'], quotes: '"', tabSize: 4 },
  onefig: { lineComment: '#', brackets: ['[]', '{}'], quotes: `"'`, tabSize: 4 },
}
