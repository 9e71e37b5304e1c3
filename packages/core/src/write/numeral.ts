/** A number such as `1.0`, for the formats in which that is not the integer `1`. */
export class WholeFloat {
  constructor(readonly value: number) {}

  /** Tells writers that this is not a dictionary. */
  get [Symbol.toStringTag](): string {
    return 'WholeFloat'
  }

  toString(): string {
    return `${Object.is(this.value, -0) ? '-0' : this.value}.0`
  }
}
