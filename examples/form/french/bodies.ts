// What can be wrong with how a request was sent: its size, its media type and its encoding.
import { anyOf, count, type Table, type Words } from './table.ts'

const LIMITS: { [Limit in keyof Words<'limit.exceeded', 'limit'>]: (max: number) => string } = {
  body: (max) => count(max, 'octet'),
  upload: (max) => count(max, 'octet'),
  files: (max) => count(max, 'fichier'),
  fields: (max) => count(max, 'champ'),
  depth: (max) => count(max, 'niveau', 'niveaux'),
}

const SOURCES = new Map([
  ['body', 'Le corps de la requête'],
  ['query', 'La chaîne de requête'],
  ['header', 'L’en-tête'],
  ['cookie', 'Le cookie'],
  ['path', 'Le chemin'],
])

export const BODIES = {
  'limit.exceeded': ({ params: { source, limit, max } }) =>
    `${SOURCES.get(source) ?? 'La requête'} dépasse la limite « ${limit} » de ${LIMITS[limit](max)}.`,
  'body.idle': ({ params }) =>
    `L’envoi s’est interrompu plus longtemps que la limite « idle » de ${count(params.max, 'milliseconde')}.`,
  'body.required': () => 'La requête doit avoir un corps.',
  'body.cutOff': () => 'Le corps de la requête est incomplet.',
  'body.untyped': ({ params }) => `Le corps de la requête n’a pas de Content-Type. Utilisez ${anyOf(params.accepted)}.`,
  'body.type': ({ params }) => `Ce Content-Type n’est pas accepté. Utilisez ${anyOf(params.accepted)}.`,
  'body.types': () => 'La requête a plusieurs Content-Type différents. N’en envoyez qu’un.',
  'body.mislabelled': ({ params: { format, type } }) =>
    `Le corps ressemble à du ${format}, mais a été envoyé comme un formulaire. Utilisez « Content-Type: ${type} ».`,
  'body.coding': ({ params }) => `Ce Content-Encoding n’est pas pris en charge. Utilisez ${anyOf(params.accepted)}.`,
  'body.compression': () => 'Le corps compressé est tronqué, ou ne correspond pas à son Content-Encoding.',
  'body.window': ({ params }) =>
    `Une fenêtre zstd ne doit pas dépasser ${count(params.max, 'octet')}. Compressez au niveau 19 au plus.`,
  'body.padding': () => 'Le corps compressé se prolonge sans presque rien contenir.',

  'charset.undeclared': () =>
    'Le texte n’est pas de l’UTF-8 valide. Envoyez de l’UTF-8, ou précisez l’encodage dans Content-Type, par exemple « charset=windows-1252 ».',
  'charset.wide': () =>
    'Le texte ressemble à de l’UTF-16 ou à de l’UTF-32. Envoyez de l’UTF-8, ou de l’UTF-16 précédé d’un BOM.',
  'charset.mismatch': ({ params }) => `Le texte ne respecte pas l’encodage déclaré, ${params.charset.toUpperCase()}.`,
  'charset.unsupported': () => 'L’encodage déclaré n’est pas pris en charge. Envoyez de l’UTF-8.',
  'charset.conflict': ({ params }) =>
    `Le champ « ${params.field} » est envoyé plusieurs fois, avec des encodages différents.`,

  'pairs.escapes': () => 'Les séquences %XX ne forment pas un texte valide. Encodez-le en UTF-8.',
  'pairs.unnumbered': () => 'Impossible de savoir où finit chaque élément. Numérotez-les, comme dans rows[0][qty].',
  'pairs.unpaired': () => 'Les clés et les valeurs doivent aller par paires.',
  'path.unpaired': () => 'Dans le chemin, le nom doit être suivi d’une valeur.',
  'path.style': ({ params }) =>
    `La valeur doit suivre le style ${params.style}, qui commence par « ${params.prefix} ».`,
  'path.matrixItem': ({ params }) => `Chaque élément doit s’écrire « ;${params.name}=valeur ».`,
} satisfies Partial<Table>
