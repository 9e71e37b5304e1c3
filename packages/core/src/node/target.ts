import fs from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { attempt } from './leftovers.js'
import { errnoOf } from './read.js'

const DESCRIPTOR = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/
const MOST_LINKS = 40

/** Where a write to `file` lands: through every link, even one to a file that is not there yet. */
export function realTarget(file: string): string {
  try {
    return fs.realpathSync.native(file)
  } catch (error) {
    if (errnoOf(error) !== 'ENOENT' || dirname(file) === file) throw error
  }
  const folder = realTarget(dirname(file))
  const target = join(folder, basename(file))
  const isLink = fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()
  return isLink ? realTarget(resolve(folder, fs.readlinkSync(target))) : target
}

/** The open descriptor that a name such as `/dev/stdout` stands for, through any links. */
export function descriptorOf(file: string): { number: number; isOwn: boolean } | undefined {
  let path: string | undefined = file
  for (let links = 0; path !== undefined && links < MOST_LINKS; links++) {
    const named: string = path
    const folder = attempt(() => fs.realpathSync.native(dirname(named)))
    if (folder === undefined) return undefined
    const [, pid = process.pid, number] = DESCRIPTOR.exec(join(folder, basename(named))) ?? []
    if (number) return { number: Number(number), isOwn: Number(pid) === process.pid }
    path = attempt(() => resolve(folder, fs.readlinkSync(named)))
  }
  return undefined
}

/** The real path of a plain file, present or to come. Descriptors, pipes and devices have none. */
export function plainTarget(file: string): string | undefined {
  return attempt(() => {
    const isOther = fs.statSync(file, { throwIfNoEntry: false })?.isFile() === false
    return isOther || descriptorOf(file) ? undefined : realTarget(file)
  })
}
