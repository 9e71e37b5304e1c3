import { HOME } from './repository.mjs'

if (!/^https?:\/\/./.test(HOME)) {
  console.error(
    'Nothing was released. Set "repository" in package.json to the web address of this repository:\n' +
      "the packages' links to the manual are made from it.",
  )
  process.exit(1)
}
