/** Numeric formatters. None of them gives -0, which JSON cannot write. */

type Numeric = number | bigint

export function clamp<T extends Numeric>(value: T, min: T | undefined, max: T | undefined): T {
  if (min !== undefined && value < min) return min
  return max !== undefined && value > max ? max : value
}

export const abs = (value: Numeric): Numeric =>
  typeof value === 'number' ? Math.abs(value) : value < 0n ? -value : value

/** Halves go away from zero, where `Math.round` takes them up. */
export const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value)) + 0
export const ceil = (value: number): number => Math.ceil(value) + 0
export const floor = (value: number): number => Math.floor(value) + 0
