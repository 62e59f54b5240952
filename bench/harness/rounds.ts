import type { Spread } from './types.ts'

/** Samples each entrant once a round. The order rotates, and reverses after each full turn, to vary the neighbours. */
export async function interleave<Entrant, Sample>(
  entrants: readonly Entrant[],
  rounds: number,
  sample: (entrant: Entrant) => Promise<Sample> | Sample,
): Promise<Sample[][]> {
  const { length } = entrants
  const samples = entrants.map((): Sample[] => [])
  for (let round = 0; round < rounds; round++) {
    const order = entrants.map((_, turn) => (round + turn) % length)
    if (length > 2 && Math.floor(round / length) % 2 === 1) order.reverse()
    for (const at of order) samples[at]?.push(await sample(entrants[at] as Entrant))
  }
  return samples
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b)
  const quantile = (share: number): number => {
    const at = (sorted.length - 1) * share
    const below = sorted[Math.floor(at)] as number
    return below + ((sorted[Math.ceil(at)] as number) - below) * (at % 1)
  }
  return { low: quantile(0.25), median: quantile(0.5), high: quantile(0.75) }
}

/** Divides round by round, so that what slows a whole round cancels out. */
export function ratioOf(above: readonly number[], below: readonly number[]): Spread {
  return spreadOf(above.map((value, round) => value / (below[round] as number)))
}

/** Those whose name contains the text, in any case. */
export function named<T extends { readonly name: string }>(list: readonly T[], text: string): T[] {
  return list.filter(({ name }) => name.toLowerCase().includes(text.toLowerCase()))
}
