import { type Fork, type Shape, schemasOf } from '../shape/shape.js'
import { type Conversion, compare, isFields, type Trial } from './conversion.js'

type Union = Extract<Fork, { branches: unknown[] }>

/** A branch that its own validator refuses is worse than any that it takes. */
const REFUSED = 0.5

/** The branches whose constant fields the value has, or all if that rules out every one. */
function byTag(
  conversion: Conversion,
  shape: Shape,
  { branches }: Union,
  value: unknown,
): unknown[] {
  if (!isFields(value)) return branches
  const tagged = branches.filter((branch) => {
    const own = shape.shapes.of(branch)
    return own.required.every((key) => {
      const tag = own.child(key)
      if (!tag?.branches.every(({ binding }) => binding.some(({ values }) => values))) return true
      const { notation } = conversion
      conversion.notation = conversion.notationOf?.(value, key) ?? notation
      const fits = Object.hasOwn(value, key) && !conversion.try(tag, value[key]).misfits
      conversion.notation = notation
      return fits
    })
  })
  return tagged.some((branch) => shape.shapes.of(branch).allows('object')) ? tagged : branches
}

/** Tries a branch with all that is known already. Of an object, only its own keys need be. */
function tryBranch(conversion: Conversion, shape: Shape, branch: unknown, value: unknown): Trial {
  const own = shape.shapes.of(branch)
  if (!isFields(value)) return conversion.try(shape.rest.and(own), value)
  const focus = own.forks.length ? shape.shapes.of(branch, 'hint') : own
  return conversion.try(shape.settled.and(own), value, focus)
}

function chooseBranch(
  conversion: Conversion,
  shape: Shape,
  union: Union,
  value: unknown,
): Trial | undefined {
  const { shapes } = shape
  const accepts = union.isOurs ? undefined : shapes.hooks.accepts
  let best: Trial | undefined
  const taking: unknown[] = []
  for (const branch of byTag(conversion, shape, union, value)) {
    const trial = tryBranch(conversion, shape, branch, value)
    trial.shape = shape.rest.and(shapes.of(branch))
    const isTaken = accepts?.(branch, trial.result)
    const isShared =
      isTaken &&
      union.kind === 'oneOf' &&
      union.branches.some((other) => other !== branch && accepts?.(other, trial.result))
    if (isTaken) taking.push(branch)
    if (accepts)
      trial.misfits = isTaken
        ? Math.min(trial.misfits, REFUSED / 2) + (isShared ? REFUSED / 2 : 0)
        : trial.misfits + 1
    if (compare(trial, best, value) < 0) best = trial
    // Nothing beats a value that fits as it stands. Of an object, each branch may still name keys.
    const fits = trial.result === value && !trial.misfits && !trial.uncertainties
    if (fits && !(accepts && isFields(value))) break
  }
  // An object may meet several branches, each of which names some of its keys.
  for (const branch of best && isFields(value) && taking[1] ? taking : []) {
    ;(best as Trial).shape = (best as Trial).shape.and(shapes.of(branch, 'mention'))
  }
  return best
}

/** The best branch of the union that is the first fork of `shape`. */
export function branchFor(conversion: Conversion, shape: Shape, value: unknown): Trial | undefined {
  const union = shape.forks[0] as Union
  return conversion.once(shape, value, () => chooseBranch(conversion, shape, union, value))
}

/** `shape` once the value has decided its first fork, which is no union. */
export function pastCondition(conversion: Conversion, shape: Shape, value: unknown): Shape {
  const { shapes, rest } = shape
  const fork = shape.forks[0] as Exclude<Fork, Union>
  const named = schemasOf(fork).reduce<Shape>(
    (all, one) => (isFields(value) ? all.and(shapes.of(one, 'mention')) : all),
    rest,
  )
  if (fork.kind === 'dependent') {
    return isFields(value) && Object.hasOwn(value, fork.key)
      ? named.and(shapes.of(fork.schema))
      : named
  }
  const { if: condition, then: met, else: unmet } = fork.schema
  const hint = shapes.of(condition, 'hint')
  const holds = conversion.once(shape, value, () => {
    const { result, misfits } = conversion.try(shape.settled.and(shapes.of(condition)), value, hint)
    return shapes.hooks.accepts?.(condition, result) ?? !misfits
  })
  return holds
    ? named.and(shapes.of(condition)).and(shapes.of(met))
    : named.and(hint).and(shapes.of(unmet))
}

/** `shape` with all of its forks decided by the value. */
export function decide(conversion: Conversion, shape: Shape, value: unknown): Shape {
  const [fork] = shape.forks
  if (!fork) return shape
  const next =
    'branches' in fork
      ? branchFor(conversion, shape, value)?.shape
      : pastCondition(conversion, shape, value)
  return decide(conversion, next ?? shape.rest, value)
}
