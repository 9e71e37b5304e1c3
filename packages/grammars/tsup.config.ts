import fs from 'node:fs'
import { library } from '../build/src/index'
import * as grammars from './src/index'

async function writeJson(): Promise<void> {
  for (const [name, grammar] of Object.entries(grammars)) {
    fs.writeFileSync(`dist/${name}.tmLanguage.json`, `${JSON.stringify(grammar, null, 2)}\n`)
  }
}

export default { ...library('src/index.ts'), onSuccess: writeJson }
