// Shows the output in a frame. The frame's sandbox bars scripts, forms and pop-ups, and the policy below bars
// requests. A browser still connects to a host ahead of time for some elements, whatever the policy, so those are
// disarmed here. The name of a tag cannot be escaped in HTML, so a search of the text finds every one of them.

/** Some browsers lay out a frame on the page's own thread, where megabytes of markup would stall the editors. */
export const MAX_PREVIEW_LENGTH = 300_000;

const HEAD = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta http-equiv="x-dns-prefetch-control" content="off">
<style>body { margin: 16px 20px; font: 15px/1.5 Lato, system-ui, sans-serif; color: #1c2430 }</style>`;

/** SVG's `set` and `animate` are here because they can give a link another address. */
const CONNECTING_TAGS = /<(?:link|meta|base|i?frame|fencedframe|object|embed|set|animate)(?=[\s/>])/gi;
const LINK_TAGS = /<(?:a|area)(?=[\s/>])/gi;

/**
 * Each output gets a new frame, because a new `srcdoc` in the old one would add an entry to the browser's history. The old
 * frame covers the new one until that has loaded, so that typing does not make the preview flicker.
 */
export function showPreview(panel: HTMLElement, output: string | undefined): void {
  if (output === undefined) return panel.replaceChildren();
  const frame = document.createElement("iframe");
  frame.title = "Preview of the output";
  frame.setAttribute("sandbox", "");
  frame.srcdoc = previewDocument(output);
  frame.addEventListener("load", () => frame.nextElementSibling?.remove());
  if (panel.childElementCount > 1) panel.firstElementChild!.remove();
  panel.prepend(frame);
}

function previewDocument(output: string): string {
  const body = output
    .slice(0, MAX_PREVIEW_LENGTH)
    // `param` is invisible, has no content and does nothing.
    .replace(CONNECTING_TAGS, "<param")
    // Of two attributes with one name the first counts, so a link keeps its look and leads nowhere.
    .replace(LINK_TAGS, "$& href=about:srcdoc#- ");
  return HEAD + body;
}
