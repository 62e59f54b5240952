import { type Failure, mistake } from '../../errors/failure.ts'
import { PairNode } from '../../nodes/pairs/pair-node.ts'
import { isPlaceholder } from '../../scalars/placeholder-file.ts'

/** Stands for a part that was not kept. */
export const DISCARDED: Failure = mistake(
  'an earlier roamer discarded this part of the multipart body. Give that roamer preserveBody: true.',
)

/** The value of a part as a later roamer finds it. */
export const asLeft = <T>(value: T): T | Failure => (isPlaceholder(value) ? DISCARDED : value)

/** The parts of a multipart body. */
export class PartsNode extends PairNode {
  readonly files: unknown[] = []

  override uploads(): unknown[] {
    return this.files
  }

  override forgetStreamedFiles(): void {
    const { pairs, files } = this
    for (const [at, pair] of pairs.entries()) if (isPlaceholder(pair.value)) pairs[at] = { ...pair, value: DISCARDED }
    for (const [at, file] of files.entries()) files[at] = asLeft(file)
  }
}
