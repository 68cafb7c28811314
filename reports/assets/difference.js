// Which words differ between two texts.

const WORDS = /[\p{L}\p{N}_@#$']+(?:\.\d+)?|\s+|[^]/gu;
// Past this many comparisons, everything between the common ends counts as changed.
const MOST_CELLS = 1_000_000;

/** Both texts as lists of `{text, changed}`. */
function difference(before, after) {
  const [a, b] = [before, after].map((text) =>
    (text.match(WORDS) ?? []).map((word) => ({ text: word, changed: true })),
  );
  const keep = (i, j) => (a[i].changed = b[j].changed = false);
  let [start, endA, endB] = [0, a.length, b.length];
  while (start < endA && start < endB && a[start].text === b[start].text) keep(start, start++);
  while (start < endA && start < endB && a[endA - 1].text === b[endB - 1].text) keep(--endA, --endB);
  if ((endA - start) * (endB - start) <= MOST_CELLS) {
    keepCommon(a.slice(start, endA), b.slice(start, endB));
  }
  return [runs(a), runs(b)];
}

/** Clears `changed` along a longest common subsequence. */
function keepCommon(a, b) {
  const longest = Array.from({ length: a.length + 1 }, () => new Uint16Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      longest[i][j] =
        a[i].text === b[j].text
          ? longest[i + 1][j + 1] + 1
          : Math.max(longest[i + 1][j], longest[i][j + 1]);
    }
  }
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i].text === b[j].text) a[i++].changed = b[j++].changed = false;
    else if (longest[i + 1][j] >= longest[i][j + 1]) i++;
    else j++;
  }
}

/** Joins neighbours that are alike. A scrap of punctuation between two changes joins them too. */
function runs(words) {
  const joined = [];
  for (const { text, changed } of words) {
    if (changed && joined.length > 1 && !joined.at(-1).changed && /^\W{1,4}$/.test(joined.at(-1).text)) {
      const scrap = joined.pop();
      joined.at(-1).text += scrap.text;
    }
    if (joined.at(-1)?.changed === changed) joined.at(-1).text += text;
    else joined.push({ text, changed });
  }
  return joined;
}
