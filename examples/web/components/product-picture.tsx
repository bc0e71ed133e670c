import type { ReactNode } from 'react';
import type { ProductId } from '../../checkout/services/prices.js';

const PICTURES: Record<ProductId, ReactNode> = {
  mug: (
    <>
      <path d="M32 20h3a5 5 0 0 1 0 10h-3" fill="none" />
      <path d="M11 15h21v17a5 5 0 0 1-5 5H16a5 5 0 0 1-5-5z" fill="#fffaf0" />
      <rect x="10" y="12" width="23" height="4" rx="2" fill="#2f8a65" />
    </>
  ),
  lamp: (
    <>
      <path d="M18 13a6 6 0 0 1 12 0" fill="none" />
      <path d="M18 13h12l4 6v16H14V19z" fill="#f3c969" />
      <circle cx="24" cy="26" r="5.5" fill="#d6503c" />
      <rect x="12" y="35" width="24" height="4" rx="1.5" fill="#f3c969" />
    </>
  ),
  notebook: (
    <>
      <rect x="13" y="9" width="23" height="30" rx="3" fill="#6b93b8" />
      <path d="M18 9v30" />
      <rect x="22" y="15" width="10" height="7" rx="1" fill="#fffaf0" />
    </>
  ),
};

export function ProductPicture({ id }: { id: ProductId }) {
  return (
    <svg className="picture" viewBox="0 0 48 48" stroke="currentColor" strokeWidth="1.5" aria-hidden="true">
      {PICTURES[id]}
    </svg>
  );
}
