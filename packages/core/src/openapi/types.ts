/** The parts of OpenAPI 3.1 that Roamer writes. They are mutable, so that they fit other libraries' document types. */

/** A JSON Schema (2020-12). */
export interface JsonSchema {
  description?: string
  [keyword: string]: unknown
}

/** How a list or an object is spelled. */
export interface Spelling {
  style?: string
  explode?: boolean
}

export interface Parameter extends Spelling {
  name: string
  in: 'query' | 'header' | 'path' | 'cookie'
  description?: string
  required: boolean
  deprecated?: boolean
  /** Absent from a parameter that has `content`. */
  schema: JsonSchema
  /** For `{ style: 'json' }`, in place of `schema`. */
  content?: Record<string, MediaType>
}

export interface Encoding extends Spelling {
  contentType?: string
}

export interface MediaType {
  schema: JsonSchema
  encoding?: Record<string, Encoding>
}

export interface RequestBody {
  required: boolean
  content: Record<string, MediaType>
}

export interface Refusal {
  description: string
  headers?: Record<string, { description: string; schema: JsonSchema }>
  content: Record<string, MediaType>
}

/** A document's `components`, of which Roamer adds to these. */
export interface Components {
  schemas?: Record<string, unknown>
  securitySchemes?: Record<string, unknown>
}

/** The request side of an OpenAPI operation. */
export interface Operation {
  parameters: Parameter[]
  /** Absent if no field is read from the body. */
  requestBody?: RequestBody
  /** The ways in which a request is refused, by status. Add your own answers beside them. */
  responses: Record<string, Refusal>
  /** Absent if no field is `r.bearer()`. */
  security?: Record<string, string[]>[]
}
