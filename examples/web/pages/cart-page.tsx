import { useView } from 'stateyard/react';
import { money } from '../../checkout/services/prices.js';
import { Cart, MAX_QUANTITY } from '../../checkout/steps/cart.js';
import { ProductPicture } from '../components/product-picture.js';
import type { PageProps } from '../components/props.js';

export function CartPage({ wizard }: PageProps) {
  const quantities = useView(wizard, (view) => view.answers.quantities!);
  const { prices, order } = wizard.machine.stateFor(Cart);
  return (
    <>
      <h1>Your cart</h1>
      <ul className="products">
        {prices.products.map(({ id, name, detail, cents }) => {
          const button = (label: string, sign: string, quantity: number, whyNot: string) => {
            const allowed = quantity >= 0 && quantity <= MAX_QUANTITY;
            return (
              <button
                type="button"
                aria-label={`${label} ${name}`}
                aria-disabled={!allowed}
                title={allowed ? undefined : whyNot}
                onClick={() => allowed && wizard.setAnswer(`quantities.${id}`, quantity)}
              >
                {sign}
              </button>
            );
          };
          return (
            <li key={id}>
              <ProductPicture id={id} />
              <div className="about">
                <strong>{name}</strong>
                <span className="detail">{detail}</span>
              </div>
              <span className="price">{money(cents)}</span>
              <div className="quantity">
                {button('Remove one', '−', quantities[id] - 1, 'There is none in the cart')}
                <output aria-label={`${name}: quantity`}>{quantities[id]}</output>
                {button('Add one', '+', quantities[id] + 1, `At most ${MAX_QUANTITY} of each`)}
              </div>
            </li>
          );
        })}
      </ul>
      <p className="subtotal">
        Subtotal <span className="price">{money(order.billFor({ quantities }).totalCents)}</span>
      </p>
    </>
  );
}
