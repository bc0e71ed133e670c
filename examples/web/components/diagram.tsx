import { useEffect, useState } from 'react';
import { toMermaid } from 'stateyard/graph';
import { useView } from 'stateyard/react';
import { Cart } from '../../checkout/steps/cart.js';
import type { CheckoutProps } from './props.js';

/** The machine behind the form, drawn again whenever its Mermaid text changes. */
export function Diagram({ wizard, view }: CheckoutProps) {
  // Queries stand in selectors: the machine is always the same object, so React Compiler would keep their first answers.
  const text = useView(wizard, () => toMermaid(wizard.machine, { start: Cart, live: true }));
  const targets = useView(wizard, () => wizard.machine.view.targets);
  const [svg, setSvg] = useState('');

  useEffect(() => {
    let latest = true;
    draw(text).then(
      (drawn) => latest && setSvg(drawn),
      (error: unknown) => console.warn('The diagram could not be drawn.', error),
    );
    return () => void (latest = false);
  }, [text]);

  return (
    <aside className="machine" aria-labelledby="machine-heading">
      <h2 id="machine-heading">The machine behind it</h2>
      <p>Each box is a class. The drawing is live.</p>
      {/* The text holds the graph's names and descriptions, never an answer, and Mermaid sanitises what it draws. */}
      <div
        className="diagram"
        role="img"
        aria-label={`The checkout's state diagram. The current state is ${view.step?.stateName}.`}
        dangerouslySetInnerHTML={{ __html: svg }}
      />
      <ul className="targets" aria-label="Links from the current state">
        {targets.map(({ state, active, reasons }) => (
          <li key={state.stateName} className={active ? 'active' : undefined}>
            {active ? '✓' : '✗'} <code>{state.stateName}</code>: {active ? 'active' : reasons.join(', ')}
          </li>
        ))}
      </ul>
    </aside>
  );
}

let drawings = 0;

async function draw(text: string): Promise<string> {
  const { default: mermaid } = await import('mermaid');
  mermaid.initialize({
    startOnLoad: false,
    theme: 'base',
    fontFamily: 'inherit',
    state: { rankSpacing: 26, nodeSpacing: 36 },
    themeCSS: '.transition { stroke-width: 1.5px !important; }',
    themeVariables: {
      primaryColor: '#ffffff',
      primaryBorderColor: '#7c8881',
      primaryTextColor: '#1d2723',
      lineColor: '#7c8881',
      edgeLabelBackground: '#eeece3',
    },
  });
  return (await mermaid.render(`diagram-${++drawings}`, text)).svg;
}
