import fs from 'node:fs'
import { join, relative } from 'node:path'
import type { Plugin } from 'esbuild'

function noticeOf(folder: string): string {
  const { name, license } = JSON.parse(fs.readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = fs.readdirSync(folder).find((one) => /^licen[cs]e/i.test(one))
  const text = file ? fs.readFileSync(join(folder, file), 'utf8') : `Licence: ${license}`
  return `\n/*! ${name}\n\n${text.trim().replaceAll('*/', '* /')}\n*/\n`
}

/** Ends each script with the licences of the libraries that are inside it. */
export const keepingLicences: Plugin = {
  name: 'keeping-licences',
  setup({ initialOptions, onEnd }): void {
    initialOptions.metafile = true
    onEnd(({ metafile, outputFiles = [] }) => {
      for (const file of outputFiles.filter(({ path }) => !path.endsWith('.css'))) {
        const { inputs = {} } =
          metafile?.outputs[relative('.', file.path).replaceAll('\\', '/')] ?? {}
        const folders = Object.keys(inputs).flatMap(
          (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
        )
        const notices = [...new Set([...new Set(folders)].sort().map(noticeOf))].join('')
        file.contents = Buffer.from(file.text + notices)
      }
    })
  },
}
