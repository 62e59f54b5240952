/** Finds the option of a union that a value is of. Whether the server would pick it too is for reading back to confirm. */
import type { ContainerType, FieldDef } from '../model/def.ts'
import { CustomText, childrenOf, type Datum, isSame, Unwritable, unwritable } from './datum.ts'

const AMBIGUOUS =
  'two custom types of the union write it differently. Let serialize() throw for a value that is not its own.'

type UnionType = ContainerType & { readonly kind: 'union' }

/** What each union has made of the value at each path. Without it, nested unions would take exponential time. */
export type Choices = Map<UnionType, Map<string, Datum | Unwritable>>

export function chooseOption(
  type: UnionType,
  field: string,
  choices: Choices,
  describeAs: (option: FieldDef) => Datum,
): Datum {
  const known = choices.get(type) ?? new Map<string, Datum | Unwritable>()
  choices.set(type, known)
  const choice =
    known.get(field) ??
    bestOf(
      type.options.map((option) => attempt(option, describeAs)),
      field,
    )
  known.set(field, choice)
  if (choice instanceof Unwritable) throw choice
  return choice
}

function attempt(option: FieldDef, describeAs: (option: FieldDef) => Datum): Datum | Unwritable {
  try {
    return describeAs(option)
  } catch (error) {
    if (error instanceof Unwritable) return error
    throw error
  }
}

/** How well an option describes a value. */
interface Fit {
  readonly datum: Datum
  /** The paths of the keys that it would leave out. */
  readonly strays: readonly string[]
  /** How many parts of the value it has checked. An open type takes any plain value, and a custom type anything. */
  readonly checked: number
  readonly customs: readonly CustomText[]
}

function fitOf(datum: Datum): Fit {
  const parts = withDescendants(datum)
  const customs = parts.flatMap((part) => ('value' in part && part.value instanceof CustomText ? [part.value] : []))
  const strays = parts.flatMap((part) => ('strays' in part ? (part.strays ?? []) : []))
  return { datum, strays, checked: parts.filter(isDeclared).length - customs.length, customs }
}

const withDescendants = (datum: Datum): Datum[] => [datum, ...childrenOf(datum).flatMap(withDescendants)]

function isDeclared(datum: Datum): boolean {
  if (datum.kind === 'list') return datum.item !== undefined
  return datum.kind !== 'absent' && !('open' in datum && datum.open)
}

const betterFirst = (a: Fit, b: Fit): number =>
  a.strays.length - b.strays.length || b.checked - a.checked || a.customs.length - b.customs.length

function bestOf(outcomes: readonly (Datum | Unwritable)[], field: string): Datum | Unwritable {
  const errors = outcomes.filter((outcome) => outcome instanceof Unwritable)
  const fits = outcomes.flatMap((outcome) => (outcome instanceof Unwritable ? [] : [fitOf(outcome)]))
  const [best, ...others] = fits.toSorted(betterFirst)
  if (!best) return noneFits(errors, field)
  // A key that another option declares, but cannot write, is not one to leave out in silence.
  const lost = errors.find((error) => best.strays.some((stray) => isWithin(error.field, stray)))
  if (lost) return lost
  if (others.some((other) => betterFirst(best, other) === 0 && !isSame(best.customs, other.customs)))
    return unwritable({ field }, AMBIGUOUS)
  const { datum } = best
  return 'items' in datum || 'entries' in datum ? { ...datum, isOption: true } : datum
}

const isWithin = (path: string, outer: string): boolean =>
  path.startsWith(outer) && /^($|[.[])/.test(path.slice(outer.length))

/** If only one option got as far as an item or a member, the value was meant for it, and its error says the most. */
function noneFits(errors: readonly Unwritable[], field: string): Unwritable {
  const [inner, other] = errors.filter((error) => error.field !== field)
  if (inner && !other) return inner
  return unwritable({ field }, 'it fits no option of the union.', { cause: new AggregateError(errors) })
}
