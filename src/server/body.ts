import { DefinitionError } from '../states/errors.js';

/** More than any page has. Parsing many more would hold up all other requests. */
const MOST_FIELDS = 10_000;

/** The status with which a body is refused. */
type Refusal = 400 | 413 | 415;

/** The form that was posted. One that is cut off or malformed is refused whole, since an absent input is a blank answer. */
export async function readForm(request: Request, maxBytes: number): Promise<FormData | Refusal> {
  const { headers } = request;
  const type = headers.get('content-type') ?? '';
  const kind = type.split(';', 1)[0]!.trim().toLowerCase();
  const parse =
    kind === 'multipart/form-data' ? parseMultipart : kind === 'application/x-www-form-urlencoded' && parseEncoded;
  if (!parse || (headers.get('content-encoding') ?? 'identity') !== 'identity') return 415;
  const promised = Number(headers.get('content-length') ?? 0);
  if (promised > maxBytes) return 413;
  if (request.bodyUsed) {
    throw new DefinitionError(
      "The request's body has already been read. Put no body parser before serveWizard, or give it a clone.",
    );
  }
  try {
    const bytes = await readBytes(request, maxBytes);
    return !bytes ? 413 : bytes.length < promised ? 400 : await parse(bytes, type);
  } catch {
    return 400;
  }
}

async function readBytes({ body }: Request, maxBytes: number): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader!.read()) {
    // To cancel the stream would close the connection, on Node, before the refusal is sent.
    if ((length += chunk.value.length) > maxBytes) return void reader!.releaseLock();
    chunks.push(chunk.value);
  }
  const bytes = new Uint8Array(length);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** `URLSearchParams` would turn what it cannot decode into other characters. This throws. */
function parseEncoded(bytes: Uint8Array): FormData | Refusal {
  const pairs = new TextDecoder('utf-8', { fatal: true }).decode(bytes).split('&', MOST_FIELDS + 1);
  if (pairs.length > MOST_FIELDS) return 413;
  const decode = (text: string): string => decodeURIComponent(text.replaceAll('+', ' '));
  const form = new FormData();
  for (const pair of pairs.filter(Boolean)) {
    const name = pair.split('=', 1)[0]!;
    form.append(decode(name), decode(pair.slice(name.length + 1)));
  }
  return form;
}

async function parseMultipart(bytes: Uint8Array<ArrayBuffer>, type: string): Promise<FormData | Refusal> {
  const [, quoted, boundary = quoted] = /;\s*boundary=(?:"([^"]{1,70})"|([^;\s]{1,70}))/i.exec(type) ?? [];
  if (!boundary) return 400;
  const parts = new TextDecoder('latin1').decode(bytes).split(`--${boundary}`, MOST_FIELDS + 3);
  if (parts.length > MOST_FIELDS + 2) return 413;
  if (parts.length < 2 || !parts.at(-1)!.startsWith('--')) return 400;
  if (parts.length === 2) return new FormData();
  return new Response(bytes, { headers: { 'content-type': type } }).formData();
}
