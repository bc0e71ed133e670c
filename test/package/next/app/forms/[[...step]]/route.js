import { cookies } from 'next/headers';
import { handle } from '../handle';

async function serve(request) {
  const jar = await cookies();
  const id = jar.get('draft')?.value || crypto.randomUUID();
  jar.set('draft', id, { httpOnly: true, sameSite: 'lax', path: '/forms' });
  return handle(request, id);
}

export { serve as GET, serve as POST };
