/** The Zod worker, and the parsers that it needs to read nested forms, XML and streamed uploads, as Roamer does. */
export { parseMultipartRequest } from '@remix-run/multipart-parser'
export { XMLParser } from 'fast-xml-parser'
export { parse } from 'qs'
export { default } from './zod.js'
