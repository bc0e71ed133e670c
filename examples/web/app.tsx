import { useStep } from 'stateyard/react';
import { Diagram } from './components/diagram.js';
import { StepForm } from './components/step-form.js';
import { Stepper } from './components/stepper.js';
import { StorageNotice } from './components/storage-notice.js';
import { PAGES } from './pages/pages.js';
import { useCheckout } from './use-checkout.js';

export function App() {
  const { wizard, ...storage } = useCheckout();
  const step = useStep(wizard, PAGES);
  if (!step) return null;

  return (
    <div className="shop">
      <header>
        <span className="brand">Yard Goods</span>
        <span className="detail">A stateyard demo</span>
      </header>
      <main>
        <Stepper {...step} />
        <StorageNotice {...storage} />
        <StepForm {...step} />
      </main>
      <Diagram {...step} />
    </div>
  );
}
