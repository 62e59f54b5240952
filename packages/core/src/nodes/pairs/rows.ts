import { breach, type Failure } from '../../errors/failure.ts'
import type { Pair } from './pair.ts'

const UNNUMBERED = breach('pairs.unnumbered')

/** In `rows[][qty]=1&rows[][qty]=2` a repeated key starts the next item. That is only safe if all have the same keys. */
export function cutIntoRows(pairs: Pair[]): Pair[][] | Failure {
  const keys = pairs.map(({ key, at }) => key.slice(at))
  const width = new Set(keys).size
  if (keys.length % width !== 0 || keys.some((key, index) => key !== keys[index % width] || key.includes('[]')))
    return UNNUMBERED
  return Array.from({ length: keys.length / width }, (_, row) => pairs.slice(row * width, (row + 1) * width))
}
