import * as functions from '@cfg/keytree'
import { syntax } from '@cfg/keytree/internal'
import { describeLaws, describeSample, outlineProfile, trimmedText } from '@cfg/testkit'

const api = { ...functions, syntax }

const profile = {
  ...outlineProfile(trimmedText, ''),
  api,
  handwritten: ['k: 1\na:\n    k:\t1 // text\n    b:\n    k :   2  \n    k:\n        x: y\nk:\n'],
}
describeLaws(profile)
describeSample(profile)
