// The `repository` of the root's package.json, and what a packed package makes of it.

import fs from 'node:fs'

const { repository } = JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url)))

/** The repository's web address, or `''` until the owner has filled it in. */
export const HOME = (repository?.url ?? repository ?? '')
  .replace(/^(github:)?(?=[\w.-]+\/[\w.-]+$)/, 'https://github.com/')
  .replace(/^git\+|(\.git)?\/?$/g, '')

/** The README of a package, with links that work outside the repository. */
export function packedReadme(text, folder) {
  if (!HOME) return text
  return text.replace(
    /^```[\s\S]*?^```|(!?)(\[[^\]]*\])\((?!\w+:|#)([^)]+)\)/gm,
    (whole, image, label, link) => {
      if (!link) return whole
      const url = new URL(link, `${HOME}/${image ? 'raw' : 'blob'}/HEAD/packages/${folder}/`)
      return `${image}${label}(${url})`
    },
  )
}
