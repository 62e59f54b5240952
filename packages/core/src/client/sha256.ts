/** SHA-256 (FIPS 180-4). Web Crypto has it only asynchronously, and `toRequest` returns at once. */
import { onFirstUse } from '../support/first-use.ts'

export const BLOCK_SIZE = 64

const ROUNDS = 64

type State = [number, number, number, number, number, number, number, number]

/** The first 32 bits after the point, of the square roots and the cube roots of the first primes. */
const constants = onFirstUse(() => {
  const primes: number[] = []
  for (let candidate = 2; primes.length < ROUNDS; candidate++)
    if (primes.every((prime) => candidate % prime !== 0)) primes.push(candidate)
  const fraction = (root: number): number => ((root % 1) * 2 ** 32) | 0
  return {
    initial: primes.slice(0, 8).map(Math.sqrt).map(fraction) as State,
    perRound: primes.map(Math.cbrt).map(fraction),
  }
})

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits))

export function sha256(message: Uint8Array): Uint8Array {
  // The message, a one bit, zeros, and the length in bits, which ends a block.
  const padded = new Uint8Array(Math.ceil((message.length + 9) / BLOCK_SIZE) * BLOCK_SIZE)
  padded.set(message)
  padded[message.length] = 0x80
  const view = new DataView(padded.buffer)
  view.setBigUint64(padded.length - 8, BigInt(message.length * 8))

  let state = constants().initial
  for (let offset = 0; offset < padded.length; offset += BLOCK_SIZE) state = compress(state, scheduleOf(view, offset))
  const digest = new DataView(new ArrayBuffer(32))
  for (const [index, word] of state.entries()) digest.setInt32(index * 4, word)
  return new Uint8Array(digest.buffer)
}

/** Stretches the 16 words of a block to one for each round. */
function scheduleOf(view: DataView, offset: number): number[] {
  const words = Array.from({ length: 16 }, (_, index) => view.getInt32(offset + index * 4))
  const back = (count: number): number => words.at(-count) as number
  while (words.length < ROUNDS) {
    const early = rotate(back(15), 7) ^ rotate(back(15), 18) ^ (back(15) >>> 3)
    const late = rotate(back(2), 17) ^ rotate(back(2), 19) ^ (back(2) >>> 10)
    words.push((back(16) + early + back(7) + late) | 0)
  }
  return words
}

function compress(before: State, schedule: readonly number[]): State {
  let state = before
  for (const [round, constant] of constants().perRound.entries()) {
    const [a, b, c, d, e, f, g, h] = state
    const choice = (e & f) ^ (~e & g)
    const majority = (a & b) ^ (a & c) ^ (b & c)
    const first = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + choice + constant + (schedule[round] as number)
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + majority
    state = [(first + second) | 0, a, b, c, (d + first) | 0, e, f, g]
  }
  return state.map((word, index) => (word + (before[index] as number)) | 0) as State
}
