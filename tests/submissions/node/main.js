const words = require("node:fs").readFileSync(0, "utf8").match(/[^\s()]+/g);
const env = new Map();

function atom() {
  const word = words.shift();
  return env.get(word) ?? Number(word);
}

function expression() {
  const left = atom();
  if (words[0] !== "+" && words[0] !== "/") return left;
  return words.shift() === "+" ? left + atom() : left / atom();
}

while (words[0] === "def") env.set(words.splice(0, 2)[1], expression());
const value = expression();
console.log(Number.isFinite(value) ? value : '"run-time error"');
