/** A text is always appended as a text node, so users' text cannot become markup. */
export type Child = Node | string | false | undefined;

/** Makes an element. `selector` is a tag and its classes, such as `li.way`. */
export function element(selector: string, attributes: Record<string, string> = {}, ...children: Child[]): HTMLElement {
  const [tag, ...classes] = selector.split('.');
  const made = document.createElement(tag!);
  if (classes.length) made.className = classes.join(' ');
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...present(children));
  return made;
}

export function button(label: string, onClick: () => void, attributes: Record<string, string> = {}): HTMLElement {
  const made = element('button', { type: 'button', ...attributes }, label);
  made.addEventListener('click', onClick);
  return made;
}

/** A heading and what it heads, or with no content, what to say instead. */
export function section(title: string, content: Child, otherwise = ''): HTMLElement {
  return element('section', {}, element('h2', {}, title), content || element('p.quiet', {}, otherwise));
}

/** A list, unless it would be empty. */
export function list(selector: string, items: readonly Node[]): HTMLElement | undefined {
  return items.length ? element(selector, {}, ...items) : undefined;
}

/** Gives `parent` these children. Those that it has already stay where they are, with their focus and selection. */
export function arrange(parent: Element, children: readonly Node[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.childNodes]) if (!wanted.has(child)) child.remove();
  let next = parent.firstChild;
  for (const child of children) {
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
  }
}

/** Like `arrange`, for children that were made anew: an equal one that `parent` has is kept instead. */
export function redraw(parent: Element, children: readonly (Node | false | undefined)[]): void {
  const old = parent.childNodes;
  arrange(
    parent,
    present(children).map((child, place) => (old[place]?.isEqualNode(child) ? old[place] : child)),
  );
}

function present<T>(children: readonly (T | false | undefined)[]): T[] {
  return children.filter((child): child is T => child !== false && child !== undefined);
}
