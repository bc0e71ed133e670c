import { Injectable, type OnDestroy } from '@angular/core';

export const log: string[] = [];

@Injectable({ providedIn: 'root' })
export class Accounts {
  async has(email: string) {
    await new Promise((resolve) => setTimeout(resolve));
    return email === 'ada@example.com';
  }
}

@Injectable()
export class Uploads implements OnDestroy {
  ngOnDestroy() {
    log.push('Uploads destroyed');
  }
}
