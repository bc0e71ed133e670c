import { z } from 'zod';

export const text = (message: string, max = 120) =>
  z.string(message).trim().min(1, message).max(max, `Use ${max} characters or fewer.`);

export const email = text('Enter an email address.')
  .toLowerCase()
  .pipe(z.email('Enter an email address like name@example.org.'));
