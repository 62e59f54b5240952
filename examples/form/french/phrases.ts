/** The page's own words and the schema's own messages, by their English text. */
export const PHRASES = {
  'Roamer form': 'Formulaire Roamer',
  'A plain form goes in, and one typed object comes out. Try leaving things blank, or getting them wrong.':
    'Un simple formulaire en entrée, un objet typé en sortie. Essayez de laisser des champs vides, ou de vous tromper.',
  'API docs': 'Doc de l’API',
  'The schema that reads it': 'Le schéma qui le lit',

  'Book a room': 'Réserver une chambre',
  Name: 'Nom',
  'The only field that is always required.': 'Le seul champ toujours obligatoire.',
  Guests: 'Personnes',
  'From 1 to 8.': 'De 1 à 8.',
  Arrival: 'Arrivée',
  Meals: 'Repas',
  'Choose any number.': 'Plusieurs choix possibles.',
  breakfast: 'petit-déjeuner',
  lunch: 'déjeuner',
  dinner: 'dîner',
  Extras: 'Options',
  Parking: 'Parking',
  Pets: 'Animaux',
  Note: 'Remarque',
  Email: 'E-mail',
  'Needed for a group, or with a phone number.': 'Requis pour un groupe, ou avec un numéro de téléphone.',
  Phone: 'Téléphone',
  Photo: 'Photo',
  'An image of up to 2 MB. Only multipart carries it, and a browser forgets it once sent.':
    'Une image de 2 Mo au plus. Seul le multipart la transmet, et le navigateur l’oublie après l’envoi.',
  'Send as multipart': 'Envoi en multipart',
  'Send as urlencoded': 'Envoi en urlencoded',

  Result: 'Résultat',
  Parsed: 'Accepté',
  Refused: 'Refusé',
  'Send the form to see the object that a handler gets.':
    'Envoyez le formulaire pour voir l’objet que reçoit le gestionnaire.',
  Field: 'Champ',
  Type: 'Type',
  Value: 'Valeur',
  'is absent, as all its inputs are blank.': 'est absent, car tous ses champs sont vides.',

  'For more than 4 guests, give an email address.': 'Au-delà de 4 personnes, indiquez un e-mail.',
}

export type Phrase = keyof typeof PHRASES
