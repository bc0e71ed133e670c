import { Step, trigger } from 'stateyard';
import { z } from 'zod';
import type { Application } from './application.js';

export const help = trigger('help');

export const text = z.string().trim().min(1, 'This is needed.');
export const yesOrNo = z.boolean('Choose yes or no.');

/** A step that asks for just the fields of its schema, so that they are named once. */
export abstract class Question extends Step<Application> {
  override readonly schema: z.ZodType;

  constructor(
    override readonly title: string,
    fields: { [Field in keyof Application]?: z.ZodType<Application[Field]> },
  ) {
    super();
    this.schema = z.object(fields);
    this.asks(...(Object.keys(fields) as (keyof Application)[]));
  }
}
