/** Seeded choices. One seed decides a whole schema with its requests, so a failure can be run again alone. */
export class Dice {
  private state: number

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x2c1b3c6d)
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    this.state = (this.state + 0x9e3779b9) | 0
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) % count
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]
  }

  /** From `min` to `max` things. */
  several<T>(min: number, max: number, make: (index: number) => T): T[] {
    return Array.from({ length: min + this.below(max - min + 1) }, (_, index) => make(index))
  }

  /** From `min` to `max` picks, without the repeats. */
  distinct<T>(min: number, max: number, choices: readonly T[]): T[] {
    return [...new Set(this.several(min, max, () => this.pick(choices)))]
  }
}
