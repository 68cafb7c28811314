var i = 0;
var sum = 0;
while (load i < 12345) {
  sum := load sum + load i;
  i := load i + 1
};
load sum
