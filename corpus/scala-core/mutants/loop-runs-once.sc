var q = 4;
var a = true;
while (load a) {
  q := load q - 2;
  a := 0 != load q
};
load a
