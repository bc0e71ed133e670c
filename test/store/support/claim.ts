import Decimal from 'decimal.js';
import { z } from 'zod';
import { define } from '../../wizard/build.js';

/** The wizard that wrote test/fixtures/format-2/wizard.json. */
export const claimWizard = (submit: (answers: any) => unknown = () => {}) =>
  define(
    {
      Contact: (s, to) => (s.asks('by'), s.asks('phone').when((a: any) => a.by === 'phone'), s.linkTo(to.Story)),
      Story: (s, to) => (s.asks('story'), s.linkTo(to.TasksHub).skippable()),
      TasksHub: (s, to) => (s.task(to.ItemsHub), s.linkTo(to.Bank)),
      ItemsHub: (s, to) => (s.repeats('items', { as: 'item', first: to.Item }), s.linkTo(to.TasksHub)),
      Item: (s, to) => {
        s.asks('item.price');
        s.schema = z.object({ item: z.object({ price: z.string().transform((text) => new Decimal(text)) }) });
        s.linkTo(to.Help).aside();
        s.linkTo(to.Pricing);
      },
      Pricing: (s, to) => ((s.onRun = () => {}), s.linkTo(to.ItemsHub)),
      Help: () => {},
      Bank: (s, to) => (s.asks('bank.name', 'bank.pin'), s.linkTo(to.Review)),
      Review: (s, to) => s.linkTo(to.Send),
      Send: (s) => (s.onRun = ({ switches }: any) => void submit({ ...switches })),
    },
    { by: 'post', phone: '', story: '', items: [], item: { price: '' }, bank: { name: '', pin: '' } },
    { codecs: { decimal: { is: Decimal.isDecimal, save: String, load: (text: string) => new Decimal(text) } } },
  )();
