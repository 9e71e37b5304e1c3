/** A number such as `1.0`, for the targets in which that is not the integer `1`. */
export class WholeFloat {
  constructor(readonly value: number) {}

  toString(): string {
    return `${Object.is(this.value, -0) ? '-0' : this.value}.0`
  }
}
