/** Seeded, so that every run has the same inputs. */
let state = 0x2545f491

export function int(min: number, max: number): number {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return min + ((state >>> 0) % (max - min + 1))
}

export const pick = <T>(choices: readonly T[]): T => choices[int(0, choices.length - 1)] as T

export const many = <T>(length: number, make: (at: number) => T): T[] => Array.from({ length }, (_, at) => make(at))

export const hex = (length: number): string => many(length, () => int(0, 15).toString(16)).join('')

const WORDS = 'red blue linen steel lamp chair kettle garden travel compact wireless oak notebook bottle'.split(' ')

export const word = (): string => pick(WORDS)

export const words = (count: number): string => many(count, word).join(' ')

export function bytes(length: number): Buffer {
  return Buffer.from(new Uint8Array(length).map(() => int(0, 255)).buffer)
}
