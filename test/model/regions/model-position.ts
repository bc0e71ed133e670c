import type { Chart, LinkSpec } from './chart.js';

/** What one link, or `back` in one region, does. */
export interface Change {
  link?: LinkSpec;
  left: string[];
  entered: string[];
  /** The innermost states before and after, in the part that changes. */
  from: string[];
  to: string[];
  /** All the states that it concerns lie in this one. Undefined for all. */
  root: string | undefined;
}

/** The current states as a plain set, and all that follows from them. Nothing is cached. */
export class ModelPosition {
  protected current: string[] = [];
  protected lastChild: Record<string, string> = {};
  /** The behaviours that were exercised. */
  readonly reached = new Set<string>();

  constructor(protected readonly chart: Chart) {}

  protected get leaves(): string[] {
    return this.leavesOf(this.current);
  }

  protected get isParallel(): boolean {
    return this.current.some((name) => this.chart.state(name).parallel);
  }

  protected leavesOf(names: string[]): string[] {
    return names.filter((name) => !this.chart.children(name).some((child) => names.includes(child)));
  }

  protected ordered(names: string[]): string[] {
    return this.chart.states.map(({ name }) => name).filter((name) => names.includes(name));
  }

  protected currentChildren(name: string): string[] {
    return this.chart.children(name).filter((child) => this.current.includes(child));
  }

  /** Going down from a state, the first that is parallel or has no current child. */
  protected tip(name: string): string {
    const [child] = this.currentChildren(name);
    return child && !this.chart.state(name).parallel ? this.tip(child) : name;
  }

  protected hasEnded(region: string): boolean {
    if (this.chart.isMarkedFinal(this.tip(region))) return true;
    return this.chart.state(region).parallel && this.chart.children(region).every((each) => this.hasEnded(each));
  }

  /** A current state's own links, or `anyState`'s, unless a final state has shut them off. */
  protected ownLinks(owner: string | undefined): LinkSpec[] {
    if (this.chart.isMarkedFinal(this.tip(owner ?? this.current[0]!))) return [];
    return this.chart.links.filter((link) => link.owner === owner);
  }

  /** All links that apply: regions in order, children before parents, and `anyState` last. */
  protected get links(): LinkSpec[] {
    const below = (name: string): LinkSpec[] => [...this.currentChildren(name).flatMap(below), ...this.ownLinks(name)];
    return [...below(this.current[0]!), ...this.ownLinks(undefined)];
  }

  protected changeBy(link: LinkSpec): Change {
    const { to, owner } = link;
    const root = this.chart.path(to).findLast((name) => this.current.includes(name));
    const isReentered = root === to && (to === owner || this.leaves.includes(to));
    return { link, ...this.change(root, isReentered, [to], false) };
  }

  /** The changes that bring the machine to rest in each of `leaves`. */
  protected changesTo(leaves: string[]): Change[] {
    const away = leaves.filter((leaf) => !this.leaves.includes(leaf));
    if (!away.length) return leaves.map((leaf) => this.change(leaf, true, leaves, true));
    const roots = away.map((leaf) => this.chart.path(leaf).findLast((name) => this.current.includes(name)));
    return [...new Set(roots)].map((root) => this.change(root, false, leaves, true));
  }

  protected change(root: string | undefined, isReentered: boolean, targets: string[], exactly: boolean): Change {
    const { chart } = this;
    const wanted = targets.flatMap((target) => chart.path(target));
    const enter = (name: string): string[] => {
      const { parallel, initial, resumes } = chart.state(name);
      if (parallel) return [name, ...chart.children(name).flatMap(enter)];
      const isResumed = resumes && initial && (name !== root || isReentered);
      const usual = (isResumed && (this.currentChildren(name)[0] ?? this.lastChild[name])) || initial;
      const child = chart.children(name).find((each) => wanted.includes(each));
      const next = child ?? (exactly && targets.includes(name) ? undefined : usual);
      if (!child && next !== initial && next) this.reached.add('resumed child');
      return [name, ...(next ? enter(next) : [])];
    };
    const before = this.current.filter((name) => !root || chart.isIn(name, root));
    const after = enter(root ?? wanted[0]!);
    const changed = (name: string) => name !== root || isReentered;
    const [from, to] = [this.leavesOf(before), this.leavesOf(after)];
    return { root, left: before.filter(changed), entered: after.filter(changed), from, to };
  }

  protected after(changes: Change[]): string[] {
    const kept = this.current.filter((name) => !changes.some(({ left }) => left.includes(name)));
    return this.ordered([...kept, ...changes.flatMap(({ entered }) => entered)]);
  }
}
