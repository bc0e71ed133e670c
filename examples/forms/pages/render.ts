import { CheckAnswers, Receipt } from '../../grant/steps/finish.js';
import { NotEligible } from '../../grant/steps/eligibility.js';
import { Tasks } from '../../grant/steps/tasks.js';
import { Interests, Trustees } from '../../grant/steps/trustees.js';
import { checkAnswersPage } from './check-answers.js';
import { notEligiblePage, receiptPage } from './endings.js';
import { listPage, removalPage, taskListPage } from './hubs.js';
import type { Html } from './layout.js';
import type { GrantPage } from './page.js';
import { questionPage } from './question.js';
import { REMOVE, withRemoval } from './urls.js';

export async function render(page: GrantPage, request: Request): Promise<string> {
  const id = new URL(request.url).searchParams.get(REMOVE);
  if (id === null) return String(await pageFor(page));
  const part = page.view.current!.parts.find((each) => each.id === id);
  const plain = withoutRemoval(page);
  return String(await (part ? removalPage(plain, part) : pageFor(plain)));
}

function pageFor(page: GrantPage): Html {
  const { step } = page.view.current!;
  if (step instanceof Tasks) return taskListPage(page);
  if (step instanceof Trustees) return listPage(page, 'trustee', 'Tell us about each trustee. We need two to eight.');
  if (step instanceof Interests) return listPage(page, 'role', 'Add each role that they have elsewhere, if any.');
  if (step instanceof CheckAnswers) return checkAnswersPage(page);
  if (step instanceof NotEligible) return notEligiblePage(page);
  if (step instanceof Receipt) return receiptPage(page);
  return questionPage(page);
}

/** A page's URLs keep the request's query parameters, but this one is meant for one page only. */
function withoutRemoval(page: GrantPage): GrantPage {
  return {
    ...page,
    action: withRemoval(page.action, undefined),
    backUrl: page.backUrl && withRemoval(page.backUrl, undefined),
    urlOf: (step, options) => withRemoval(page.urlOf(step, options), undefined),
  };
}
