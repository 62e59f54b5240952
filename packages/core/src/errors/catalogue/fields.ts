import { message } from './message.ts'

/** What can be wrong with a field of any type. */
export const FIELDS = {
  /** The `detail` of a problem whose issues all name a field. */
  'request.invalid': message('invalid_value', ({ count }: { count: number }) =>
    count === 1 ? '1 field is invalid.' : `${count} fields are invalid.`,
  ),
  'field.required': message('required', 'Required.'),
  'field.invalid': message('invalid_value', 'Not a valid value.'),
  'field.unknown': message('unknown_key', 'Not a known field.'),
  'field.duplicate': message('duplicate', 'Expected one value, but got several that differ.'),
  'field.single': message('invalid_type', 'Expected a single value, not a list or an object.'),
  'field.blank': message('invalid_type', 'Expected a value, not blank text.'),
  'array.type': message('invalid_type', 'Expected a list.'),
  'object.type': message('invalid_type', 'Expected an object.'),
}
