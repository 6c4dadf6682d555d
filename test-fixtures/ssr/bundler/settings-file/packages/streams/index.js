export const Readable = 'own stream';
