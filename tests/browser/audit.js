// Runs axe, for test_every_page.py. Most of axe's time goes on its two rules of colour, and most text is set just
// like some on an earlier page. So those two pass over any setting that they have already passed in this tab.
{
  const RULES_OF_COLOUR = ["color-contrast", "link-in-text-block"];
  const OF_TEXT = ["color", "font-size", "font-weight", "text-shadow", "text-decoration-line", "border-bottom-style"];
  const OF_GROUND = ["background-color", "background-image", "opacity", "position"];
  const NO_GROUND = "rgba(0, 0, 0, 0),none,1,static";

  // `violations` puts these marks on the elements that are still to be judged.
  axe.configure({
    rules: [
      { id: "color-contrast", selector: "[data-color-contrast]" },
      { id: "link-in-text-block", selector: "a[href][data-link-in-text-block], [role=link]" },
    ],
  });

  const styles = (element, names) => {
    const style = getComputedStyle(element);
    return names.map((name) => style.getPropertyValue(name)).join();
  };

  const kind = (element) => `${element.tagName}.${element.classList}`;

  const groundsUnder = (element, known) => {
    if (!element) return "";
    if (!known.has(element)) {
      const own = styles(element, OF_GROUND);
      const below = groundsUnder(element.parentElement, known);
      known.set(element, own === NO_GROUND ? below : `${below} ${kind(element)} ${own}`);
    }
    return known.get(element);
  };

  const hasText = (element) =>
    element.matches("a, input, select, textarea") ||
    [...element.childNodes].some((node) => node instanceof Text && node.data.trim());

  // By element: what it is, how its text and its parent's look, and every ground that it lies on.
  const settingsOfText = () => {
    const settings = new Map();
    const grounds = new Map();
    for (const element of [...document.querySelectorAll("body, body *")].filter(hasText)) {
      const looks = [element, element.parentElement].map((each) => `${kind(each)} ${styles(each, OF_TEXT)}`);
      settings.set(element, `${looks} ${groundsUnder(element, grounds)}`);
    }
    return settings;
  };

  // A page may hold a new setting hundreds of times, and one pass does for the rest.
  let settings;
  const contrast = axe._audit.checks["color-contrast"];
  const judgeContrast = contrast.evaluate;
  contrast.evaluate = function (element, ...rest) {
    const key = `color-contrast${settings.get(element)}`;
    if (sessionStorage.getItem(key)) return true;
    const verdict = judgeContrast.call(this, element, ...rest);
    const wasSeen = axe.commons.dom.isVisibleOnScreen(element); // axe passes a hidden box without looking
    if (verdict === true && wasSeen) sessionStorage.setItem(key, "passed");
    return verdict;
  };

  window.violations = async (rules) => {
    settings = settingsOfText();
    for (const id of RULES_OF_COLOUR) {
      for (const [element, setting] of settings) {
        element.toggleAttribute(`data-${id}`, !sessionStorage.getItem(id + setting));
      }
    }

    const options = { preload: false, selectors: false, reporter: (results, _, done) => done(results) };
    const results = await axe.run(rules ? { ...options, runOnly: rules } : options);

    const links = results.find((rule) => rule.id === "link-in-text-block");
    for (const { node } of links.passes) sessionStorage.setItem(links.id + settings.get(node.element), "passed");

    const broken = results.filter((rule) => rule.violations.length);
    return broken.map((rule) => [rule.id, rule.violations[0].node.element.outerHTML.slice(0, 120)]);
  };
}
