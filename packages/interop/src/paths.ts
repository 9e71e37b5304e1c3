// File paths, without Node's own module, which a browser lacks. They use / on every system.

export const slashed = (path: string): string =>
  /^[a-z]:\\|^\\\\/i.test(path) ? path.replaceAll('\\', '/') : path

export const isUrl = (text: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(text)

/** The folder of a path, with its last slash. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** Where `relative` leads from the folder that `file` is in. */
export function beside(file: string, relative: string): string {
  const whole = /^(\/|[a-z]:[\\/])/i.test(relative) ? slashed(relative) : folderOf(file) + relative
  const steps: string[] = []
  for (const step of whole.split('/')) {
    const last = steps.at(-1)
    if (step === '..' && last !== undefined && last !== '..') {
      if (last) steps.pop()
    } else if (step !== '.' && (step || !steps.length)) steps.push(step)
  }
  return steps.join('/')
}

/** Gives a file's content, or `undefined` if there is no such file. */
export type ReadFile = (path: string) => Promise<string | Uint8Array | undefined>
