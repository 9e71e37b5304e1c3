import * as functions from '@cfg/sml'
import { syntax } from '@cfg/sml/internal'
import { describeLaws, describeSample, lineText, outlineProfile } from '@cfg/testkit'

const api = { ...functions, syntax }

const profile = {
  ...outlineProfile(
    lineText.filter((text) => !text.endsWith('\\')),
    new Map(),
  ),
  api,
  takesComment: (line) => /: +".*"$/.test(line),
  handwritten: ['a:\n    k:"1"note\n    b:\n    k :   "2"\n    k:\n        x: "C:\\y"\nb:\na:\n'],
}
describeLaws(profile)
describeSample(profile)
