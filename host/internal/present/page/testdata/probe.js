// Reports what the browser made of the page. See view in browser_test.go.
addEventListener("load", () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  all("details").forEach((details) => (details.open = true));
  const acts = (e) =>
    e.matches("script:not(#probe), link, iframe, object, embed, [src], [href]:not([href^='#'])") ||
    e.getAttributeNames().some((name) => name.startsWith("on"));
  const view = {
    Title: document.title,
    Entrants: all("#overall bdi").map((e) => e.textContent),
    Pictures: all("svg").filter((e) => e.clientWidth > 100 && e.clientHeight > 20).length,
    Active: all("*").filter(acts).map((e) => e.outerHTML),
    Clipped: [],
    Overlaps: [],
    TooWide: document.documentElement.scrollWidth > innerWidth,
  };
  for (const svg of all("svg")) {
    const frame = svg.getBoundingClientRect();
    const upright = [];
    for (const text of all("text", svg)) {
      const box = text.getBoundingClientRect();
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
        view.Clipped.push(text.textContent);
      }
      if (text.getCTM().b !== 0) continue;
      const leading = box.height / 4; // a line's box is taller than its letters
      for (const [other, words] of upright) {
        if (box.left < other.right && other.left < box.right && box.top + leading < other.bottom && other.top + leading < box.bottom) {
          view.Overlaps.push(`${words} / ${text.textContent}`);
        }
      }
      upright.push([box, text.textContent]);
    }
  }
  document.body.appendChild(document.createElement("output")).textContent = JSON.stringify(view);
});
