class CNNN { var f: Int; init(x: Int) { f := x } get(): Int { load f } }
class Wide {
  var fNNN: Int; mNNN(x: Int): Int { fNNN := x; load fNNN }
}
var sum = 1;
var wide = new Wide();
var vNNN = new CNNN(load sum); sum := call (load wide).mNNN(call (load vNNN).get());
load sum
