import { Address, ADDRESS_LABELS } from '../../checkout/steps/address.js';
import { Field } from '../components/field.js';
import type { PageProps } from '../components/props.js';
import { Shortcuts } from '../components/shortcuts.js';

const AUTOCOMPLETE = { recipient: 'name', street: 'address-line1', postcode: 'postal-code', city: 'address-level2' };

export function AddressPage(props: PageProps) {
  const { saved } = props.wizard.machine.stateFor(Address).addressBook;
  return (
    <>
      <h1>Where shall we send it?</h1>
      <Shortcuts
        {...props}
        label="Address book"
        shortcuts={saved.map((answers) => ({ name: answers.recipient, answers }))}
      />
      <div className="fields">
        {ADDRESS_LABELS.map(([field, label]) => (
          <Field {...props} key={field} path={field} label={label} autoComplete={AUTOCOMPLETE[field]} />
        ))}
      </div>
    </>
  );
}
