// Run in a package after tsup. Its ES modules then take their types from the CommonJS ones.

import fs from 'node:fs'

for (const name of fs.readdirSync('dist').filter((one) => one.endsWith('.d.ts'))) {
  const entry = name.replace('.d.ts', '')
  if (fs.existsSync(`dist/${entry}.cjs`))
    fs.writeFileSync(`dist/${name}`, `export * from './${entry}.cjs'\n`)
  else fs.rmSync(`dist/${name}`)
}
