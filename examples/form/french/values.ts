// What can be wrong with one field: its presence, its type and its checks.

import type { RuleIssue } from 'roamer'
import { anyOf, count, date, number, type Table, type Words } from './table.ts'

const KINDS: Record<RuleIssue<'union.type'>['params']['kinds'][number], string> = {
  text: 'du texte',
  number: 'un nombre',
  boolean: 'un booléen',
  list: 'une liste',
  object: 'un objet',
  file: 'un fichier',
  null: 'null',
}

const UNITS: Words<'date.unixUnit', 'unit' | 'seems'> = {
  seconds: 'secondes',
  milliseconds: 'millisecondes',
  microseconds: 'microsecondes',
}

const mustBe = (what: string): string => `La valeur doit être ${what}.`
const fileOf = (types: readonly string[]): string => `Le fichier doit être de type ${anyOf(types)}.`

export const VALUES = {
  'request.invalid': ({ params }) => `${count(params.count, 'champ est incorrect', 'champs sont incorrects')}.`,
  'field.required': () => 'Ce champ est obligatoire.',
  'field.invalid': () => 'Cette valeur n’est pas valide.',
  'field.unknown': () => 'Ce champ est inconnu.',
  'field.duplicate': () => 'Une seule valeur est attendue, mais plusieurs valeurs différentes ont été envoyées.',
  'field.single': () => 'Une valeur simple est attendue, et non une liste ou un objet.',
  'field.blank': () => 'La valeur ne doit pas être vide.',
  'field.quoted': ({ params }) => `${mustBe(`${KINDS[params.kind]}, et non une chaîne`)} Envoyez-la sans guillemets.`,
  'field.unsafe': () => 'Le texte ne doit contenir ni U+0000, ni la moitié d’une paire de substitution.',
  'field.unread': ({ params }) =>
    `Ce champ est obligatoire, mais le corps d’une requête ${params.method} n’est pas lu. Utilisez une autre méthode.`,
  'union.type': ({ params }) => mustBe(anyOf(params.kinds.map((kind) => KINDS[kind]))),
  'union.fit': () => 'La valeur ne correspond à aucune des formes admises.',
  'variant.ambiguous': () => 'L’objet porte les étiquettes de plusieurs variantes. N’en envoyez qu’une.',
  'bearer.missing': () => 'Envoyez un jeton, sous la forme « Authorization: Bearer <jeton> ».',
  'bearer.malformed': () => mustBe('« Bearer », suivi d’une espace et d’un seul jeton'),
  'cookie.signature': () => 'Le cookie n’est pas signé, ou a été modifié.',

  'string.type': () => mustBe('une chaîne de caractères'),
  'string.min': ({ params }) => `Saisissez au moins ${count(params.min, 'caractère')}.`,
  'string.max': ({ params }) => `Saisissez au plus ${count(params.max, 'caractère')}.`,
  'string.pattern': ({ params }) => `Le texte doit correspondre au motif ${params.pattern}.`,
  'string.email': () => 'Saisissez une adresse e-mail, par exemple nom@example.com.',
  'string.emailPlus': () => 'Une adresse e-mail ne peut pas contenir d’espace. Envoyez + sous la forme %2B.',
  'string.url': () => 'Saisissez une URL absolue, par exemple https://example.com/page.',
  'string.urlProtocol': ({ params }) => `Le protocole de l’URL doit être ${anyOf(params.protocols)}.`,
  'string.urlSpace': () => 'Une URL ne peut pas contenir d’espace. Écrivez %20 à la place.',
  'string.urlPlus': () => 'Une URL ne peut pas contenir d’espace. Remplacez + par %2B, et %20 par %2520.',
  'string.uuid': () => 'Saisissez un UUID, par exemple 123e4567-e89b-12d3-a456-426614174000.',
  'string.base64': () => mustBe('du texte UTF-8 encodé en base64'),
  'string.escapes': () => mustBe('du texte UTF-8 encodé comme dans une URL'),
  'string.surrogate': () => 'Le texte contient une paire de substitution Unicode incomplète.',

  'number.type': () => 'Saisissez un nombre.',
  'number.min': ({ params }) => mustBe(`supérieure ou égale à ${number(params.min)}`),
  'number.max': ({ params }) => mustBe(`inférieure ou égale à ${number(params.max)}`),
  'number.gt': ({ params }) => mustBe(`strictement supérieure à ${number(params.gt)}`),
  'number.lt': ({ params }) => mustBe(`strictement inférieure à ${number(params.lt)}`),
  'int.type': () => 'Saisissez un nombre entier.',
  'bigint.min': ({ params }) => mustBe(`supérieure ou égale à ${number(params.min)}`),
  'bigint.max': ({ params }) => mustBe(`inférieure ou égale à ${number(params.max)}`),
  'bigint.gt': ({ params }) => mustBe(`strictement supérieure à ${number(params.gt)}`),
  'bigint.lt': ({ params }) => mustBe(`strictement inférieure à ${number(params.lt)}`),
  'bigint.digits': ({ params }) => `Un entier peut compter au plus ${count(params.max, 'chiffre')}.`,
  'bigint.inexact': () => 'Ce nombre ne peut pas être lu exactement. Envoyez-le comme une chaîne de chiffres.',
  'boolean.type': () => mustBe('true ou false'),
  'enum.choice': ({ params }) => mustBe(anyOf(params.choices.map((choice) => `« ${choice} »`))),

  'date.type': () => 'Saisissez une date, par exemple 2024-03-10 ou 2024-03-10T08:30:00Z.',
  'date.format': ({ params }) => `Saisissez une date au format ${params.format}.`,
  'date.unix': ({ params }) => mustBe(`un horodatage Unix en ${UNITS[params.unit]}`),
  'date.unixUnit': ({ params }) =>
    `L’horodatage Unix doit être en ${UNITS[params.unit]}, mais celui-ci semble être en ${UNITS[params.seems]}.`,
  'date.zoneName': () => 'Le nom d’un fuseau horaire est ambigu à lui seul. Indiquez un décalage, par exemple +01:00.',
  'date.impossible': () => 'Cette date ou cette heure n’existe pas.',
  'date.order': () => 'L’ordre du jour et du mois est ambigu. Saisissez la date au format AAAA-MM-JJ.',
  'date.clockChange': () => 'Le changement d’heure saute ou répète cette heure locale. Indiquez un décalage.',
  'date.min': ({ params }) => `La date ne doit pas être antérieure au ${date(params.min)}.`,
  'date.max': ({ params }) => `La date ne doit pas être postérieure au ${date(params.max)}.`,
  'date.gt': ({ params }) => `La date doit être postérieure au ${date(params.gt)}.`,
  'date.lt': ({ params }) => `La date doit être antérieure au ${date(params.lt)}.`,

  'bytes.type': () => mustBe('encodée en base64'),
  'bytes.min': ({ params }) => `Les données doivent faire au moins ${count(params.min, 'octet')}.`,
  'bytes.max': ({ params }) => `Les données ne doivent pas dépasser ${count(params.max, 'octet')}.`,
  'file.type': () => 'Joignez un fichier.',
  'file.min': ({ params }) => `Le fichier doit faire au moins ${count(params.min, 'octet')}.`,
  'file.max': ({ params }) => `Le fichier ne doit pas dépasser ${count(params.max, 'octet')}.`,
  'file.accept': ({ params }) => fileOf(params.types),
  'file.undetected': ({ params }) => `${fileOf(params.types)} Son contenu n’est d’aucun type connu.`,
  'file.content': ({ params }) => `${fileOf(params.types)} Son contenu est d’un autre type.`,

  'array.type': () => mustBe('une liste'),
  'array.min': ({ params }) => `La liste doit contenir au moins ${count(params.min, 'élément')}.`,
  'array.max': ({ params }) => `La liste doit contenir au plus ${count(params.max, 'élément')}.`,
  'object.type': () => mustBe('un objet'),
  'record.min': ({ params }) => `L’objet doit contenir au moins ${count(params.min, 'entrée')}.`,
  'record.max': ({ params }) => `L’objet doit contenir au plus ${count(params.max, 'entrée')}.`,
} satisfies Partial<Table>
