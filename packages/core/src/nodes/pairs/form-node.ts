import type { SourceOptions } from '../../model/def.ts'
import type { Names } from '../names.ts'
import { type Read, SentNode, type Taken, type WantedList } from '../node.ts'
import { readDirect } from './direct.ts'
import type { Pair } from './pair.ts'
import { PairNode } from './pair-node.ts'
import type { PairSource } from './pair-source.ts'
import { forEachPair, textsOf } from './scan.ts'

/** The text of a form. It is only cut into pairs if its members cannot be read directly. */
export class FormNode extends SentNode {
  private readonly text: string
  private readonly source: PairSource
  private node: PairNode | undefined = undefined

  constructor(text: string, source: PairSource) {
    super()
    this.text = text
    this.source = source
  }

  override value(): unknown {
    return this.pairs().value()
  }

  override items(hint: WantedList): Read<readonly unknown[]> {
    return this.pairs().items(hint)
  }

  members(names: Names, options: SourceOptions): Read<readonly unknown[]> {
    const slots: unknown[] = new Array(names.size + 1)
    return readDirect(this.text, 0, this.text.length, names, slots, this.source)
      ? slots
      : this.pairs().members(names, options)
  }

  override entries(
    scalar: boolean,
    options: SourceOptions,
    declared?: readonly string[],
  ): Read<Iterable<readonly [string, unknown]>> {
    return this.pairs().entries(scalar, options, declared)
  }

  override without(taken: Taken): SentNode {
    return this.pairs().without(taken)
  }

  isEmpty(): boolean {
    return this.pairs().isEmpty()
  }

  override texts(): Iterable<readonly [string, string]> {
    return textsOf(this.text, this.source)
  }

  private pairs(): PairNode {
    if (!this.node) {
      const pairs: Pair[] = []
      forEachPair(this.text, this.source, (pair) => pairs.push(pair))
      this.node = new PairNode(this.source, pairs)
    }
    return this.node
  }
}
