// Tints the portraits on the page with a roster's colour as soon as it is picked.
document.querySelector(".swatches").addEventListener("change", (event) => {
  for (const portrait of document.querySelectorAll(".gallery .portrait")) {
    const old = [...portrait.classList].find((name) => name.startsWith("colour-"));
    portrait.classList.replace(old, `colour-${event.target.value}`);
  }
});
