export { compile } from './compile/compile.ts'
export type { RoamerOptions } from './compile/options.ts'
export type { Decoder, PreparedDecoder } from './decoders/decoder.ts'
export { formDecoder } from './decoders/form.ts'
export { jsonDecoder } from './decoders/json/index.ts'
export { multipartDecoder } from './decoders/multipart/index.ts'
export { xmlDecoder } from './decoders/xml/index.ts'
export type { Rule } from './errors/catalogue/index.ts'
export { FieldError, RoamerError, SchemaError } from './errors/errors.ts'
export type { Issue, IssueCode, Problem } from './errors/issue.ts'
export type { IssueDetail, RuleIssue } from './errors/wording.ts'
export type { SchemaOptions } from './model/def.ts'
export type { IncomingFile } from './model/file.ts'
export type { Validator } from './model/validator.ts'
export type { Wanted, WantedField } from './model/wanted.ts'
export { contextParser } from './parsers/context.ts'
export { cookieParser } from './parsers/cookie.ts'
export { headerParser } from './parsers/header.ts'
export type { Parser, PreparedParser } from './parsers/parser.ts'
export { pathParser } from './parsers/path.ts'
export { queryParser } from './parsers/query.ts'
export type { RoamerBody } from './request/body.ts'
export type { RouteInfo } from './request/fetch.ts'
export type { Limits } from './request/limits.ts'
export type { RoamerRequest } from './request/request.ts'
export { type Binder, type ParseResult, release } from './run/binder.ts'
// What the type of a schema is made of. A project that emits declarations has to be able to name these.
export type { BytesField } from './schema/fields/bounded.ts'
export type { DateField } from './schema/fields/date.ts'
export type { ExactField } from './schema/fields/exact.ts'
export type { Field, Formatter } from './schema/fields/field.ts'
export type { FileField, StoredFileField } from './schema/fields/file.ts'
export type { ArrayField, RecordField } from './schema/fields/list.ts'
export type { BigIntField, NumberField } from './schema/fields/numeric.ts'
export type { ObjectField } from './schema/fields/object.ts'
export type { StringField } from './schema/fields/string.ts'
export type { ItemOutput } from './schema/infer.ts'
export type {
  Defaulted,
  From,
  Grouped,
  InBody,
  Items,
  JsonStyle,
  MarksOf,
  Members,
  Nullable,
  Optional,
  Values,
  Written,
} from './schema/marks.ts'
export type { OptionalField } from './schema/partial.ts'
export { r } from './schema/r.ts'
export type { AnySchema, FinalSchema, Infer, Input, Schema } from './schema/schema.ts'
