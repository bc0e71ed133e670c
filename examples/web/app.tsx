import { useView } from 'stateyard/react';
import { Diagram } from './components/diagram.js';
import { StepForm } from './components/step-form.js';
import { Stepper } from './components/stepper.js';
import { StorageNotice } from './components/storage-notice.js';
import { useCheckout } from './use-checkout.js';

export function App() {
  const { wizard, trouble } = useCheckout();
  const view = useView(wizard);
  if (!wizard || !view?.position) return null;

  return (
    <div className="shop">
      <header>
        <span className="brand">Yard Goods</span>
        <span className="detail">A stateyard demo</span>
      </header>
      <main>
        <Stepper wizard={wizard} view={view} />
        <StorageNotice trouble={trouble} />
        <StepForm wizard={wizard} view={view} />
      </main>
      <Diagram wizard={wizard} view={view} />
    </div>
  );
}
