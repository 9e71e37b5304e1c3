import * as api from '@cfg/sml'
import { describeLaws, lineText, outlineProfile } from '@cfg/testkit'

describeLaws({
  ...outlineProfile(
    lineText.filter((text) => !text.endsWith('\\')),
    new Map(),
  ),
  api,
  extension: '.sml',
  takesComment: (line) => /: +".*"$/.test(line),
  handwritten: ['a:\n    k:"1"note\n    b:\n    k :   "2"\n    k:\n        x: "C:\\y"\nb:\na:\n'],
})
