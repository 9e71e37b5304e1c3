// Run with the folder to work in.

import fs from 'node:fs'
import process from 'node:process'
import { editFile, loadConfigSync, loadFile, saveFile } from '@cfg/all/node'
import { fromJsonSchema } from '@cfg/interop/json-schema'
import { checkApi, same } from './api.mjs'

async function main(folder) {
  const file = `${folder}/count.nt`
  await saveFile(`${folder}/${process.pid}.nf`, { a: 1 })
  same(await loadFile(`${folder}/${process.pid}.nf`), { a: 1 })
  fs.unlinkSync(`${folder}/${process.pid}.nf`)
  for (let round = 0; round < 10; round++)
    await editFile(file, (document) => document.set(['count'], Number(document.get(['count'])) + 1))
  const schema = fromJsonSchema({ properties: { count: { type: 'integer' } } })
  same(loadConfigSync({ schema, layers: [file] }).value.count >= 10, true)
  console.log(`${await checkApi()}`)
}
main(process.argv[2])
