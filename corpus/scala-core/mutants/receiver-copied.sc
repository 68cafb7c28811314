class Statics {
  var hash: Int;
  init() { this.hash := 0 }
  show(Int) {
    this.hash := load this.hash + 9;
    load this.hash
  }
}
val w = new Statics();
call w.show({ call w.show(9); 0 })
