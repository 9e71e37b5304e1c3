// A chunk of its own, since most folders have no project file.
import picomatch from 'picomatch/posix.js'

export type PathTest = (path: string) => boolean

/** A glob that starts in the folder that its paths are relative to. */
export const anchored = (glob: string): PathTest =>
  picomatch(glob.replace(/^\.?\//, '') || '.', { dot: true })

/** As in `.gitignore`: one with no slash but at its end matches at any depth. */
export function excluding(glob: string): PathTest {
  const bare = glob.replace(/(?<=.)\/$/, '')
  return anchored(bare.includes('/') ? bare : `**/${bare}`)
}

/** A glob of SchemaStore's, which matches the end of a path. There are thousands, so each is compiled late. */
export function ending(glob: string): PathTest {
  const tail = /[^*?[\]{}()\\+@!|]*$/.exec(glob)?.[0].replace(/^\.?\//, '') ?? ''
  let test: PathTest | undefined
  return (path) => {
    if (!path.endsWith(tail)) return false
    test ??= anchored(`**/${glob.replace(/^(\.?\/|\*\*\/)+/, '')}`)
    return test(path.replace(/^\/+/, ''))
  }
}
