import { formats } from '@cfg/all'
import { expect, test } from 'vitest'
import { bundle, parseSize } from '../src/sizes'

/** A message that only this format's own code has. */
const MARKERS = {
  sml: 'expected a quoted value',
  keytree: 'expected whitespace after the colon',
  nestedtext: 'unrecognized line',
  mico: 'mico holds only',
  scfg: 'this block is never closed',
  lqf: 'expected a section name',
  onefig: 'this raw block is never closed',
}

test.for(Object.keys(formats))('a bundle of %s parse is small', (name) => {
  expect(parseSize(`@cfg/${name}`)).toBeLessThanOrEqual((name === 'onefig' ? 8 : 5.5) * 1024)
})

test.for(Object.keys(formats))('%s from the umbrella leaves the other six out', (name) => {
  const code = bundle(`import { ${name} } from '@cfg/all'; console.log(${name})`, 'bench')
  expect(Object.keys(MARKERS).filter((other) => code.includes(MARKERS[other]))).toEqual([name])
})
