export function StorageNotice({ notice, overtaken }: { notice: string | undefined; overtaken: boolean }) {
  return (
    <div role="status">
      {notice && !overtaken && <p className="notice">{notice}</p>}
      {overtaken && (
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
