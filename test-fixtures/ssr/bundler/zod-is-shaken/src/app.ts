import { z } from 'zod';

const Age = z.object({ years: z.coerce.number().min(0) });
const given: z.input<typeof Age>[] = [{ years: '3' }, { years: -1 }];

export const result = given.map((age) => Age.safeParse(age).success).join(' ');
