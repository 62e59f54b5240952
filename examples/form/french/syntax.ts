// What can be wrong inside JSON, XML or multipart.
import { count, type Table, type Words } from './table.ts'

const JSON_EXPECTED: Words<'json.syntax', 'expected'> = {
  key: 'une clé entre guillemets doubles',
  colon: 'un deux-points',
  stringEnd: 'une séquence d’échappement ou la fin de la chaîne',
  value: 'une valeur',
  end: 'la fin du texte',
  objectEnd: 'une virgule ou }',
  listEnd: 'une virgule ou ]',
}

const XML_CAUSES: Words<'xml.syntax', 'cause'> = {
  noRoot: 'il manque l’élément racine',
  afterRoot: 'rien ne peut suivre l’élément racine',
  closingTag: 'la balise fermante ne correspond pas',
  openElement: 'un élément n’est pas fermé',
  cdataEnd: 'écrivez ]]&gt; au lieu de ]]>',
  openTag: 'il manque la fin de la balise',
  repeatedAttribute: 'un attribut est répété',
  controlCharacter: 'ce caractère de contrôle est interdit',
  noName: 'il manque un nom',
  noEquals: 'il manque le signe =',
  noQuotes: 'il manque une valeur entre guillemets',
  lessThan: 'écrivez &lt; au lieu de <',
  character: 'ce caractère est interdit',
  entity: 'cette entité est inconnue ; écrivez &amp; au lieu de &',
  dashes: 'un commentaire ne peut pas contenir --',
  declaration: 'la déclaration XML est incorrecte, ou n’est pas tout au début',
  openDoctype: 'le DOCTYPE n’est pas fermé',
}

const at = ({ line, column }: { line: number; column: number }): string => `à la ligne ${line}, colonne ${column}`
const multipart = (cause: string): string => `Le corps multipart est mal formé : ${cause}.`

export const SYNTAX = {
  'json.syntax': ({ params }) => `Le JSON est mal formé ${at(params)} : il faut ${JSON_EXPECTED[params.expected]}.`,
  'json.value': ({ params }) =>
    `Le JSON de cette valeur est mal formé ${at(params)} : il faut ${JSON_EXPECTED[params.expected]}.`,

  'xml.syntax': ({ params }) => `Le XML est mal formé ${at(params)} : ${XML_CAUSES[params.cause]}.`,
  'xml.unclosed': ({ params }) => `Le XML est mal formé ${at(params)} : il manque ${params.end}.`,
  'xml.entity': ({ params }) =>
    `Le XML utilise une entité de DTD ${at(params)}, mais le DOCTYPE n’est jamais lu. Remplacez-la par son texte.`,
  'xml.children': () => 'L’élément doit contenir du texte, et non d’autres éléments.',
  'xml.text': () => 'L’élément doit contenir une liste d’éléments, et non du texte.',
  'xml.repeated': () => 'L’élément a été envoyé plusieurs fois.',

  'multipart.noBoundary': () => multipart('son Content-Type n’indique aucun délimiteur (boundary)'),
  'multipart.strayPart': () =>
    'Le corps multipart est mal formé : une partie se trouve hors du délimiteur indiqué par son Content-Type.',
  'multipart.wrongBoundary': () =>
    multipart('aucune ligne n’est formée de « -- » suivi du délimiteur qu’indique son Content-Type'),
  'multipart.lineEnds': () => multipart('certaines lignes se terminent par CRLF, et d’autres par LF'),
  'multipart.unclosed': () => multipart('il s’arrête avant son délimiteur final'),
  'multipart.headers': ({ params }) => multipart(`les en-têtes d’une partie dépassent ${count(params.max, 'octet')}`),
  'multipart.totalHeaders': ({ params }) =>
    `Les en-têtes longs des parties dépassent ${count(params.max, 'octet')} au total.`,
  'multipart.nameless': () => multipart('une partie n’a pas de Content-Disposition avec un nom'),
  'multipart.name': () => 'Le nom du champ ou du fichier n’est pas de l’UTF-8 valide.',
  'multipart.charset': () =>
    'Le texte n’est pas de l’UTF-8 valide. Envoyez de l’UTF-8, ou précisez l’encodage dans le Content-Type de la partie.',
  'multipart.transferEncoding': () =>
    'Content-Transfer-Encoding n’est pas pris en charge. Envoyez les octets tels quels.',
  'multipart.late': ({ params: { file } }) => `Envoyez tout ce champ avant le fichier « ${file} », ou tout après.`,
  'multipart.file': () => 'Une valeur est attendue, et non un fichier.',
} satisfies Partial<Table>
