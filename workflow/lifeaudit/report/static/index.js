// Searching and sorting. Without a script the tools stay hidden and the table is whole.
const tools = document.querySelector(".tools");
if (tools) {
  const body = document.querySelector(".papers tbody");
  const rows = [...body.rows];
  const [find, sort, shown] = ["find", "sort", "shown"].map((id) => document.getElementById(id));
  tools.hidden = false;
  tools.addEventListener("input", () => {
    const words = find.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = row.cells[0].textContent.toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    body.append(...[...rows].sort((a, b) => b.dataset[sort.value] - a.dataset[sort.value]));
    const count = rows.filter((row) => !row.hidden).length;
    shown.textContent = count < rows.length ? `${count} of ${rows.length} shown` : "";
  });
}
