import { library } from '../build/src/index'
import { NOT_FOR_LOADING, NOT_FOR_READING, quickStart } from '../build/src/quick-start'
import { dependencies } from './package.json'

const formats = Object.keys(dependencies)
  .filter((name) => !/core|config/.test(name))
  .flatMap((name) => {
    const from = `$load_index().${name.replace('@cfg/', '')}`
    const names = [...NOT_FOR_READING, 'stringify', 'parse', 'decode', 'decodeAsync']
    return [
      [name, { keeps: [], names, from }],
      [`${name}/internal`, { keeps: ['syntax'], names: [], from }],
    ]
  })

export default {
  ...library('src/index.ts', 'src/node.ts', 'src/internal.ts'),
  onSuccess: () =>
    quickStart({
      './dist/node.js': { names: NOT_FOR_LOADING, from: '$load_node()' },
      ...Object.fromEntries(formats),
    }),
}
