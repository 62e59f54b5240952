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
  schema: JsonSchema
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
  content: Record<string, MediaType>
}

/** The request side of an OpenAPI operation. */
export interface Operation {
  parameters: Parameter[]
  /** Absent if no field is read from the body. */
  requestBody?: RequestBody
  /** The ways in which a request is refused, by status. Add your own answers beside them. */
  responses: Record<string, Refusal>
}
