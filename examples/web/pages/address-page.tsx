import { Address, ADDRESS_LABELS } from '../../checkout/steps/address.js';
import { Field } from '../components/field.js';
import type { CheckoutProps } from '../components/props.js';
import { Shortcuts } from '../components/shortcuts.js';

const AUTOCOMPLETE = { recipient: 'name', street: 'address-line1', postcode: 'postal-code', city: 'address-level2' };

export function AddressPage(props: CheckoutProps) {
  const { saved } = props.wizard.machine.stateFor(Address).addressBook;
  return (
    <>
      <Shortcuts
        {...props}
        label="Address book"
        shortcuts={saved.map((answers) => ({ name: answers.recipient, answers }))}
      />
      <div className="fields">
        {ADDRESS_LABELS.map(([field, label]) => (
          <Field {...props} key={field} field={field} label={label} autoComplete={AUTOCOMPLETE[field]} />
        ))}
      </div>
    </>
  );
}
