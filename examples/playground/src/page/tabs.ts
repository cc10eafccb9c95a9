import { element } from "./dom.js";

/** A row of tabs as the ARIA pattern has it: one stop for the Tab key, and the arrow keys, Home and End within it. */
export class Tabs {
  readonly #list: HTMLElement;
  readonly #onSelect: (() => void) | undefined;
  readonly #panels = new Map<HTMLElement, HTMLElement>();
  #added = 0;

  constructor(list: HTMLElement, onSelect?: () => void) {
    this.#list = list;
    this.#onSelect = onSelect;
    list.addEventListener("keydown", (event) => this.#move(event));
  }

  /** Gives the new tab. Its panel is hidden until it is selected. */
  add(label: string, panel: HTMLElement): HTMLElement {
    const tab = element("button", "", label);
    tab.id = `${this.#list.id}-${this.#added++}`;
    panel.id ||= `${tab.id}-panel`;
    tab.setAttribute("role", "tab");
    tab.setAttribute("aria-controls", panel.id);
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("aria-labelledby", tab.id);
    tab.addEventListener("click", () => this.select(tab));
    setSelected(tab, panel, false);
    this.#panels.set(tab, panel);
    this.#list.append(tab);
    return tab;
  }

  remove(tab: HTMLElement): void {
    this.#panels.get(tab)?.remove();
    this.#panels.delete(tab);
    tab.remove();
  }

  select(selected: HTMLElement): void {
    for (const [tab, panel] of this.#panels) setSelected(tab, panel, tab === selected);
    this.#list.scrollLeft = selected.offsetLeft + selected.offsetWidth / 2 - this.#list.clientWidth / 2;
    this.#onSelect?.();
  }

  #move(event: KeyboardEvent): void {
    const tabs = [...this.#panels.keys()];
    const index = tabs.indexOf(event.target as HTMLElement);
    const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    this.select(tabs.at(target)!);
    tabs.at(target)!.focus();
  }
}

function setSelected(tab: HTMLElement, panel: HTMLElement, isSelected: boolean): void {
  tab.setAttribute("aria-selected", String(isSelected));
  tab.tabIndex = isSelected ? 0 : -1;
  panel.hidden = !isSelected;
}
