// The page reads whole without this. It only unfolds what a link, the filter or a printer asks for.
const folds = [...document.querySelectorAll("details")];

function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  const fold = target && target.closest("details");
  if (fold && !fold.open) {
    fold.open = true;
    target.scrollIntoView();
  }
}
addEventListener("hashchange", unfoldTarget);
unfoldTarget();

document.querySelector(".filter").addEventListener("change", (event) => {
  const wanted = event.target.id.replace("show-", "has-");
  for (const fold of folds) {
    if (fold.classList.contains("sifted")) fold.open = fold.classList.contains(wanted);
  }
});

let closed = [];
addEventListener("beforeprint", () => {
  closed = folds.filter((fold) => !fold.open);
  for (const fold of closed) fold.open = true;
});
addEventListener("afterprint", () => {
  for (const fold of closed) fold.open = false;
});
