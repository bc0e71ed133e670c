import type { GraphSpec, LinkSpec, Rule, StateSpec, Taker } from './scenario.js';

/** What the model reads from a graph. Nothing is cached: each answer is worked out anew. */
export class ModelGraph {
  constructor(readonly spec: GraphSpec) {}

  state(name: string): StateSpec {
    return this.spec.states.find((state) => state.name === name)!;
  }

  /** A state and its parents, outermost first. */
  chain(name: string | undefined): string[] {
    return name ? [...this.chain(this.state(name).parent), name] : [];
  }

  isMarkedFinal(name: string): boolean {
    return this.chain(name).some((state) => this.state(state).final);
  }

  /** No link leads out. A link of `anyState` does not lead out of its own target. */
  isFinal(name: string): boolean {
    return this.links(name).every((link) => !link.owner && link.to === name);
  }

  /** The links and reactions that hold in a state: its own, its parents', then those of `anyState`. */
  rules(name: string): Rule[] {
    const chain = this.chain(name);
    const rules = [
      ...[...chain].reverse().flatMap((state) => this.state(state).rules),
      ...this.spec.anyState.filter(({ from }) => !from || from.some((state) => chain.includes(state))),
    ];
    return this.isMarkedFinal(name) ? rules.filter((rule) => rule.kind === 'reaction') : rules;
  }

  links(name: string, ...kinds: Taker['by'][]): LinkSpec[] {
    const links = this.rules(name).filter((rule) => rule.kind === 'link');
    return kinds.length ? links.filter((link) => kinds.includes(link.taker.by)) : links;
  }

  targets(name: string): string[] {
    return [...new Set(this.links(name, 'plain').map((link) => link.to))];
  }

  /** The plain links that belong to a state's `onRun`. */
  linksOfRun(name: string): LinkSpec[] {
    return this.state(name).run ? this.links(name, 'plain').filter((link) => link.owner === name) : [];
  }

  /** The links that the machine takes by itself, in the order in which it tries them. */
  automaticLinks(name: string): LinkSpec[] {
    const links = this.links(name, 'auto', 'after', 'at');
    const idlesHere = (link: LinkSpec) => link.taker.by === 'after' && this.holds(link, name);
    // A parent's `at` link to a child does not end the parent's visit, so there it would be due for ever.
    const hasArrived = ({ taker, owner, to }: LinkSpec) =>
      taker.by === 'at' && this.chain(name).includes(to) && this.chain(to).slice(0, -1).includes(owner!);
    return [
      ...links.filter((link) => !link.owner && !idlesHere(link)),
      ...links.filter((link) => link.owner && !hasArrived(link)),
    ];
  }

  /** Whether this is a link of `anyState` that points at where the machine is. */
  holds(link: LinkSpec, name: string): boolean {
    return !link.owner && this.chain(name).includes(link.to);
  }

  /** The states that a move neither leaves nor enters, outermost first. */
  kept(from: string | undefined, target: string, link?: LinkSpec): string[] {
    const shared = this.chain(from).filter((state) => this.chain(target).includes(state));
    const reenters = target === from || (target === link?.owner && shared.includes(target));
    return reenters ? shared.slice(0, -1) : shared;
  }
}
