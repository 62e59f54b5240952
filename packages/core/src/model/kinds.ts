/** What the layout of a schema depends on, for each kind of type. A kind that is left out does not compile. */
import type { TypeDef } from './def.ts'

export type Kind = TypeDef['kind']

interface KindFacts {
  /** What a parser or decoder is asked for. `'any'` is a type whose shape Roamer does not declare. */
  readonly shape: 'scalar' | 'list' | 'object' | 'record' | 'any'
  /** The form in which it takes a whole body without a decoder, if it does. */
  readonly undecoded: 'text' | 'bytes' | 'file' | undefined
}

const SCALAR: KindFacts = { shape: 'scalar', undecoded: undefined }

export const KINDS: Readonly<Record<Kind, KindFacts>> = {
  string: { shape: 'scalar', undecoded: 'text' },
  bytes: { shape: 'scalar', undecoded: 'bytes' },
  file: { shape: 'scalar', undecoded: 'file' },
  number: SCALAR,
  int: SCALAR,
  bigint: SCALAR,
  decimal: SCALAR,
  boolean: SCALAR,
  null: SCALAR,
  date: SCALAR,
  isoDate: SCALAR,
  isoTime: SCALAR,
  enum: SCALAR,
  custom: SCALAR,
  basic: SCALAR,
  array: { shape: 'list', undecoded: undefined },
  record: { shape: 'record', undecoded: undefined },
  object: { shape: 'object', undecoded: undefined },
  variant: { shape: 'object', undecoded: undefined },
  union: { shape: 'any', undecoded: undefined },
  unknown: { shape: 'any', undecoded: undefined },
  standard: { shape: 'any', undecoded: undefined },
  lazy: { shape: 'any', undecoded: undefined },
}
