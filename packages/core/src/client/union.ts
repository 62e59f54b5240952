/** Finds the option of a union that a value is of. Whether the server would pick it too is for reading back to confirm. */
import type { ContainerType, FieldDef } from '../model/def.ts'
import { CustomText, childrenOf, type Datum, unwritable } from './datum.ts'

type UnionType = ContainerType & { readonly kind: 'union' }

/** What each union has made of the value at each path. Without it, nested unions would take exponential time. */
export type Choices = Map<UnionType, Map<string, Datum | TypeError>>

export function chooseOption(
  type: UnionType,
  field: string,
  choices: Choices,
  describeAs: (option: FieldDef) => Datum,
): Datum {
  const known = choices.get(type) ?? new Map<string, Datum | TypeError>()
  choices.set(type, known)
  const choice =
    known.get(field) ??
    bestOf(
      type.options.map((option) => attempt(option, describeAs)),
      field,
    )
  known.set(field, choice)
  if (choice instanceof TypeError) throw choice
  return choice
}

function attempt(option: FieldDef, describeAs: (option: FieldDef) => Datum): Datum | TypeError {
  try {
    return describeAs(option)
  } catch (error) {
    if (error instanceof TypeError) return error
    throw error
  }
}

/** The first of those that leave out the fewest keys, and then take the least on trust. */
function bestOf(outcomes: readonly (Datum | TypeError)[], field: string): Datum | TypeError {
  const fitting = outcomes.filter((outcome): outcome is Datum => !(outcome instanceof TypeError))
  const [best] = fitting.toSorted(
    (a, b) => total(a, straysOf) - total(b, straysOf) || total(a, guessesOf) - total(b, guessesOf),
  )
  if (!best) return noneFits(outcomes as readonly TypeError[], field)
  if (isCustom(best) && fitting.some((other) => isCustom(other) && other.text !== best.text))
    return unwritable(
      { field },
      'two custom types of the union write it differently. Let serialize() throw for a value that is not its own.',
    )
  return 'items' in best || 'entries' in best ? { ...best, isOption: true } : best
}

/** If only one option got as far as an item or a member, the value was meant for it, and its error says the most. */
function noneFits(errors: readonly TypeError[], field: string): TypeError {
  const [inner, other] = errors.filter(({ message }) => !message.startsWith(`Field "${field}": `))
  if (inner && !other) return inner
  return unwritable({ field }, 'it fits no option of the union.', { cause: new AggregateError(errors) })
}

function total(datum: Datum, count: (datum: Datum) => number): number {
  return childrenOf(datum).reduce((sum, child) => sum + total(child, count), count(datum))
}

const isCustom = (datum: Datum): datum is Datum & { readonly kind: 'scalar' } =>
  datum.kind === 'scalar' && datum.value instanceof CustomText

const straysOf = (datum: Datum): number => ('entries' in datum ? (datum.strays ?? 0) : 0)

/** A type that declares no shape takes any plain value, and a custom type makes text of anything at all. */
function guessesOf(datum: Datum): number {
  if (isCustom(datum)) return CUSTOM_WEIGHT
  return ('open' in datum && datum.open) || (datum.kind === 'list' && !datum.item) ? 1 : 0
}

/** More than any count of open values. */
const CUSTOM_WEIGHT = 2 ** 32
