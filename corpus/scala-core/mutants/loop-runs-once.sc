var a = 2;
var n = true;
while (load n) {
  a := load a - 1;
  n := load a != 0
};
load a
