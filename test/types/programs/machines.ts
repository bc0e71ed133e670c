import {
  AsyncStateMachine,
  type Codec,
  ManualStateProvider,
  ScanningStateProvider,
  State,
  state,
  stateGroup,
  StateMachine,
  trigger,
} from 'stateyard';
import { explore, toMermaid, validate } from 'stateyard/graph';
import { MemoryStore, persist } from 'stateyard/store';
import { exactly } from '../exactly.js';

interface Post {
  status: 'Draft' | 'Published';
  note?: string | null;
  words: number;
}

abstract class Page extends State<Post> {
  abstract render(): string;
}
class Draft extends Page {
  saves = 0;
  render = () => 'draft';
}
class Published extends Page {
  render = () => 'published';
}
class Bare extends State<Post> {}
class Locked extends State<{ code: string }> {}

const Rate = trigger<{ stars: number }>('rate');
const Publish = trigger('publish');
declare const post: Post;

// The user's base class reaches every answer.
const provider = new ManualStateProvider<Post, Page>([Draft, new Published()]);
const machine = new StateMachine(provider, post);
exactly<string>()(machine.currentState.render());
exactly<readonly Page[]>()(machine.activeTargetStates);
exactly<readonly Page[]>()(machine.history);
exactly<Page | undefined>()(machine.view.state);
exactly<Page>()(machine.stateFor('Draft'));
exactly<Draft>()(machine.stateFor(Draft));
exactly<Post>()(machine.switches);
machine.subscribe((view) => view.targets.map((target) => exactly<Page>()(target.state)));

// Without type arguments the switches are inferred, and no one state is taken for the base class.
const inferred = new StateMachine(new ManualStateProvider([Draft, Published, Bare]), post);
exactly<StateMachine<Post, State<Post>>>()(inferred);
// @ts-expect-error: 'render' does not exist
inferred.currentState.render();
// @ts-expect-error: 'typeof Bare' is not assignable
new ManualStateProvider<Post, Page>([Draft, Bare]);
// @ts-expect-error: 'typeof Locked' is not assignable
new ManualStateProvider<Post>([Draft, Locked]);
// @ts-expect-error: abstract constructor
new ManualStateProvider<Post>([Page]);

const Pages = stateGroup<Post, Page>('pages');
exactly<Page>()(new AsyncStateMachine(new ScanningStateProvider(Pages), post).currentState);
@state(Pages)
export class Archived extends Published {}
// @ts-expect-error: 'render' is missing
@state(Pages)
export class NoPage extends Bare {}
// @ts-expect-error: 'typeof Stranger' is not assignable
@state(stateGroup<Post>('posts'))
export class Stranger extends Locked {}

// Another machine's state.
// @ts-expect-error: 'typeof Locked' is not assignable
machine.start(Locked);
// @ts-expect-error: 'Locked' is not assignable
machine.transitionTo(new Locked());
// @ts-expect-error: 'typeof Locked' is not assignable
machine.isIn(Draft, Locked);
// @ts-expect-error: 'typeof Locked' is not assignable
machine.stateFor(Locked);
// @ts-expect-error: 'typeof Locked' is not assignable
validate(machine, { start: Locked });
// @ts-expect-error: 'typeof Locked' is not assignable
toMermaid(machine, { start: Locked });
// @ts-expect-error: 'typeof Locked' is not assignable
new StateMachine(provider, post, { anyState: (any) => any.linkTo(Locked) });

// Payloads.
machine.fire(Publish);
machine.fire(Rate, { stars: 5 });
machine.canFire(Rate);
// @ts-expect-error: 'Trigger<{ stars: number; }>' is not assignable
machine.fire(Rate);
// @ts-expect-error: 'string' is not assignable to type 'number'
machine.fire(Rate, { stars: 'five' });
// @ts-expect-error: 'undefined' is not assignable
machine.fire(Rate, undefined);
// @ts-expect-error: 'number' is not assignable
machine.fire(Publish, 1);
// @ts-expect-error: 'number' is not assignable
machine.canFire(Rate, 5);
// @ts-expect-error: 'string' is not assignable
machine.fire('publish');

// Switches.
// @ts-expect-error: 'words' is missing
new StateMachine(provider, { status: 'Draft' });
// @ts-expect-error: 'pages' does not exist
new StateMachine(provider, { status: 'Draft', words: 0, pages: 1 });
// @ts-expect-error: 'pages' does not exist
machine.setSwitches({ pages: 1 });
// @ts-expect-error: 'string' is not assignable to type 'number'
machine.setSwitches({ words: 'many' });
// @ts-expect-error: read-only
machine.view.switches.words = 1;
// @ts-expect-error: 'pages' does not exist
explore(machine, { start: Draft, values: { pages: [1] } });
// @ts-expect-error: 'string' is not assignable to type 'number'
explore(machine, { start: Draft, values: { words: ['many'] } });
// @ts-expect-error: '"pages"' is not assignable
void persist(machine, new MemoryStore(), 'post', { omit: ['pages'] });

// The state's field holds a string.
new StateMachine(provider, post, { stateField: 'status' });
new StateMachine(provider, post, { stateField: 'note' });
new StateMachine(provider, post, { stateField: { get: (each) => each.note, set: (each, name) => (each.note = name) } });
// @ts-expect-error: '"words"' is not assignable
new StateMachine(provider, post, { stateField: 'words' });
// @ts-expect-error: '"stage"' is not assignable
new StateMachine(provider, post, { stateField: 'stage' });

// Only the async machine gives promises, and only it can be busy.
const slow = new AsyncStateMachine(provider, post);
exactly<void>()(machine.back());
exactly<boolean>()(machine.tryTransitionTo(Draft));
exactly<Promise<void>>()(slow.fire(Rate, { stars: 1 }));
exactly<Promise<boolean>>()(slow.tryTransitionTo(Draft));
exactly<boolean>()(slow.canTransitionTo(Draft));
// @ts-expect-error: 'abort' does not exist
machine.abort();
// @ts-expect-error: 'Trigger<{ stars: number; }>' is not assignable
void slow.fire(Rate);
// @ts-expect-error: read-only
machine.currentState = new Draft();
// @ts-expect-error: 'pop' does not exist
machine.history.pop();

// Among regions, the innermost states are of the user's base class too.
exactly<readonly Page[]>()(machine.currentStates);
exactly<readonly Page[]>()(machine.view.states);

// A codec is typed by the value that it keeps.
const urls: Codec<URL, string> = {
  is: (value) => value instanceof URL,
  save: (url) => url.href,
  load: (href) => new URL(href),
};
new StateMachine(provider, post, { codecs: { urls } });
// @ts-expect-error: 'load' is missing
new StateMachine(provider, post, { codecs: { urls: { is: urls.is, save: urls.save } } });
