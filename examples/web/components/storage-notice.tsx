import type { StorageTrouble } from '../use-checkout.js';

export function StorageNotice({ trouble }: { trouble: StorageTrouble | undefined }) {
  return (
    <div role="status">
      {trouble === 'unavailable' && (
        <p className="notice">Your progress cannot be saved in this browser. You can still order, but do not reload.</p>
      )}
      {trouble === 'other-tab' && (
        <p className="notice">
          Another tab has moved on with this order.{' '}
          <button type="button" onClick={reloadAtStoredStep}>
            Continue from there
          </button>
        </p>
      )}
    </div>
  );
}

/** With this tab's step still in the URL, the wizard would resume and then go back to it. */
function reloadAtStoredStep(): void {
  const url = new URL(location.href);
  url.searchParams.delete('step');
  location.replace(url);
}
