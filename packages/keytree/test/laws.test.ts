import * as api from '@cfg/keytree'
import { describeLaws, outlineProfile, trimmedText } from '@cfg/testkit'

describeLaws({
  ...outlineProfile(trimmedText, ''),
  api,
  extension: '.keytree',
  handwritten: ['k: 1\na:\n    k:\t1 // text\n    b:\n    k :   2  \n    k:\n        x: y\nk:\n'],
})
