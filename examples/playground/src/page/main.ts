import type { Project } from "../project.js";
import { byId } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { Inputs } from "./inputs.js";
import { fromFragment, LinkError, toFragment } from "./link.js";
import { MAX_SHOWN_PROBLEMS, Outputs } from "./outputs.js";
import { Renderer } from "./renderer.js";

/** The pause in typing, in milliseconds, after which the project is rendered and the address is updated. */
const TYPING_PAUSE = 150;

const main = document.querySelector("main")!;
const exampleMenu = byId<HTMLSelectElement>("example");
const shareButton = byId("share");

/** The project on the screen. A result for any other would underline the wrong text. */
let current: Project;
let typingTimer: number | undefined;
/** Compressing is asynchronous, so changes to the address wait for each other. */
let addressSaved = Promise.resolve(true);

const outputs = new Outputs((problem) => inputs.reveal(problem));
const inputs: Inputs = new Inputs({
  onSelectFile: (name) => outputs.showCodeOf(name),
  onEdit(discardsText) {
    exampleMenu.value = "";
    shareButton.textContent = "Copy link";
    if (discardsText) saveAddress(current, "replaceState");
    readInputs();
    if (discardsText) saveAddress(current, "pushState");
    typingTimer = setTimeout(() => {
      saveAddress(current, "replaceState");
      renderer.run(current);
    }, TYPING_PAUSE);
  },
});
const renderer = new Renderer((result, project) => {
  if (project !== current) return;
  outputs.show(result);
  inputs.underline(result.problems.slice(0, MAX_SHOWN_PROBLEMS));
  main.setAttribute("aria-busy", "false");
});

function readInputs(): void {
  clearTimeout(typingTimer);
  current = inputs.read();
  main.setAttribute("aria-busy", "true");
}

function open(project: Project): void {
  inputs.load(project);
  outputs.clear();
  readInputs();
  renderer.run(current);
  const text = JSON.stringify(current);
  exampleMenu.value = EXAMPLES.find((example) => JSON.stringify(example.project) === text)?.title ?? "";
  shareButton.textContent = "Copy link";
}

function showNotice(text: string): void {
  byId("notice").hidden = text === "";
  if (byId("notice-text").textContent !== text) byId("notice-text").textContent = text;
}

function messageOf(error: unknown): string {
  return error instanceof LinkError ? error.message : `The browser cannot keep this in a link: ${String(error)}`;
}

/** With `pushState`, the Back button brings back what was there before. */
function saveAddress(project: Project, method: "pushState" | "replaceState"): void {
  addressSaved = addressSaved.then(async () => {
    try {
      history[method](null, "", await toFragment(project));
      showNotice("");
      return true;
    } catch (error) {
      showNotice(messageOf(error));
      return false;
    }
  });
}

async function openAddress(): Promise<void> {
  clearTimeout(typingTimer);
  const { hash } = location;
  let project = EXAMPLES[0]!.project;
  let notice = "";
  try {
    if (hash) project = await fromFragment(hash);
  } catch (error) {
    notice = `${messageOf(error)} An example is shown in its place.`;
  }
  if (hash !== location.hash) return;
  open(project);
  showNotice(notice);
}

async function share(): Promise<void> {
  saveAddress(current, "replaceState");
  if (!(await addressSaved)) return;
  try {
    await navigator.clipboard.writeText(location.href);
    shareButton.textContent = "Copied";
  } catch {
    showNotice("The browser does not let this page copy. The link is in the address bar.");
  }
}

exampleMenu.append(
  Object.assign(new Option("Your own", ""), { disabled: true, hidden: true }),
  ...EXAMPLES.map(({ title }) => new Option(title)),
);
exampleMenu.addEventListener("change", () => {
  saveAddress(current, "replaceState");
  open(EXAMPLES.find(({ title }) => title === exampleMenu.value)!.project);
  saveAddress(current, "pushState");
});
shareButton.addEventListener("click", () => void share());
byId("dismiss").addEventListener("click", () => {
  showNotice("");
  shareButton.focus();
});
addEventListener("hashchange", () => void openAddress());
void openAddress();
