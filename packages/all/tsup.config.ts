import { library } from '../../tsup.base'
import { NOT_FOR_READING, quickStart } from '../../tsup.quick-start'
import { dependencies } from './package.json'

const formats = Object.keys(dependencies)
  .filter((name) => name !== '@cfg/core')
  .map((name) => [
    name,
    {
      keeps: ['parse', 'decode', 'decodeAsync'],
      names: [...NOT_FOR_READING, 'stringify'],
      from: `$load_index().${name.replace('@cfg/', '')}`,
    },
  ])

export default {
  ...library('src/index.ts', 'src/node.ts'),
  onSuccess: () =>
    quickStart({
      './dist/node.js': { names: ['saveFile', 'editFile'], from: '$load_node()' },
      ...Object.fromEntries(formats),
    }),
}
